import * as vscode from 'vscode';
import { counted, percent } from '../ide/wording';
import type { Status } from '../server/protocol';

/** Shows progress, then the share of injection points resolved. It hides in a workspace with no container. */
export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('diGraph.status', vscode.StatusBarAlignment.Left);

  constructor() {
    this.item.name = 'DI Graph';
  }

  update({ activity, failure, containers, tally: { resolved, missing, unknown } }: Status): void {
    const share = containers > 0 ? `DI ${percent(resolved, resolved + missing + unknown)} resolved` : 'DI Graph';
    if (activity) return this.show(`$(sync~spin) ${share}`, activity, 'diGraph.showOutput');
    if (failure) return this.show('$(warning) DI Graph', `The analysis failed: ${failure}`, 'diGraph.showOutput');
    if (containers === 0) return this.item.hide();
    const tally = `${counted(containers, 'container')}. Injection points: ${resolved} resolved, ${missing} missing, ${unknown} unknown.`;
    this.show(`$(type-hierarchy) ${share}`, tally, 'diGraph.showGraph');
  }

  showStopped(): void {
    this.show('$(debug-disconnect) DI Graph', 'DI Graph is not running. Click to restart it.', 'diGraph.restart');
  }

  dispose(): void {
    this.item.dispose();
  }

  private show(text: string, tooltip: string, command: string): void {
    Object.assign(this.item, { text, tooltip, command }).show();
  }
}
