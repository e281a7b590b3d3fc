import { parentPort } from 'node:worker_threads';
import { type PlainJob, openJobs } from './jobs';

parentPort!.on('message', ({ files, jobs }: { files: Record<string, string>; jobs: PlainJob[] }) => {
  void openJobs(files).then(({ check }) => parentPort!.postMessage(jobs.map(check)));
});
