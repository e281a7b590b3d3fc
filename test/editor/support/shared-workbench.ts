import fs from 'node:fs';
import type { RootHookObject } from 'mocha';
import { Workbench } from './workbench';

const FAILURES = 'out/editor-failures';

let shared: Promise<Workbench> | undefined;

/** One editor for all tests, as it is slow to start. It trusts no folder, so every test shows that no trust is needed. */
export function sharedWorkbench(): Promise<Workbench> {
  return (shared ??= Workbench.start({ untrusted: true }));
}

export const workbenchHooks: RootHookObject = {
  async afterEach(this: Mocha.Context) {
    if (this.currentTest?.state !== 'failed' || !shared) return;
    fs.mkdirSync(FAILURES, { recursive: true });
    await (
      await shared
    ).page.screenshot({ path: `${FAILURES}/${this.currentTest.fullTitle().replace(/\W+/g, '-')}.png` });
  },
  async afterAll() {
    await (await shared)?.stop();
  },
};
