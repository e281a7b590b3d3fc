import { workerData } from 'node:worker_threads';
import { openJobChecker } from '../../analysis/job-checker';
import { createNodeFileSystem } from '../file-system';
import { readAsset } from '../open-folder';
import { type Assignment, type Done, type Offer, claim } from './protocol';

async function serve({ root, port }: Assignment): Promise<void> {
  const check = await openJobChecker(createNodeFileSystem(root), readAsset);
  port.on('message', (offer: Offer) => {
    // The analysis starts from the other end. Neighbours share most of their files, so few are parsed twice.
    for (const [index, job] of [...offer.jobs.entries()].reverse()) {
      if (!claim(offer, index)) continue;
      const result = check(job);
      if (!result) return port.close();
      port.postMessage({ job, result } satisfies Done);
    }
  });
}

void serve(workerData as Assignment);
