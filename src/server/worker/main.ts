import { parentPort } from 'node:worker_threads';
import type { Opening } from './protocol';
import { serveAnalyzer } from './service';

parentPort?.on('message', (opening: Opening) => serveAnalyzer(opening));
