import * as vscode from 'vscode';
import { counted, percent } from '../ide/wording';
import type { Status } from '../server/protocol';

/** A run that ends sooner shows no progress, or the item would flicker at each keystroke. */
const QUIET_MS = 300;

/** Shows progress, then the share of injection points resolved. It hides in a workspace with no container. */
export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('diGraph.status', vscode.StatusBarAlignment.Left);
  private latest: Status | undefined;
  private quiet: NodeJS.Timeout | undefined;

  constructor() {
    this.item.name = 'DI Graph';
  }

  update(status: Status): void {
    const begins = status.activity !== undefined && this.latest?.activity === undefined;
    this.latest = status;
    if (begins) this.quiet = setTimeout(() => this.render(this.latest ?? status), QUIET_MS);
    else if (status.activity === undefined || !this.quiet) this.render(status);
  }

  showStopped(): void {
    this.endQuiet();
    this.latest = undefined;
    this.show('$(debug-disconnect) DI Graph', 'DI Graph is not running. Click to restart it.', 'diGraph.restart');
  }

  dispose(): void {
    this.endQuiet();
    this.item.dispose();
  }

  private render({ activity, failure, containers, tally: { resolved, missing, unknown } }: Status): void {
    this.endQuiet();
    const share = containers > 0 ? `DI ${percent(resolved, resolved + missing + unknown)} resolved` : 'DI Graph';
    if (activity) return this.show(`$(sync~spin) ${share}`, activity, 'diGraph.showOutput');
    if (failure) return this.show('$(warning) DI Graph', `The analysis failed: ${failure}`, 'diGraph.showOutput');
    if (containers === 0) return this.item.hide();
    const tally = `${counted(containers, 'container')}. Injection points: ${resolved} resolved, ${missing} missing, ${unknown} unknown.`;
    this.show(`$(type-hierarchy) ${share}`, tally, 'diGraph.showGraph');
  }

  private endQuiet(): void {
    clearTimeout(this.quiet);
    this.quiet = undefined;
  }

  private show(text: string, tooltip: string, command: string): void {
    Object.assign(this.item, { text, tooltip, command }).show();
  }
}
