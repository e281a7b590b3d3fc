import * as vscode from 'vscode';
import type { Status } from '../server/protocol';
import { type Look, lookOf, STOPPED } from './status-look';

/** A run that ends sooner shows no progress, or the item would flicker at each keystroke. */
const QUIET_MS = 300;

/** Shows progress, then the errors and warnings, or else the share of injection points resolved. It hides in a workspace with no wiring. */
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
    this.show(STOPPED);
  }

  dispose(): void {
    this.endQuiet();
    this.item.dispose();
  }

  private render(status: Status): void {
    this.endQuiet();
    const look = lookOf(status);
    if (look) this.show(look);
    else this.item.hide();
  }

  private endQuiet(): void {
    clearTimeout(this.quiet);
    this.quiet = undefined;
  }

  private show(look: Look): void {
    Object.assign(this.item, look).show();
  }
}
