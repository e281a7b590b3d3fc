import type { TextChange } from '../languages/front-end';
import { keepIfSame } from '../model/collections';
import type { FileSystem, Workspace } from '../workspace/types';
import { createWorkspace } from '../workspace/workspace';
import { judgeCompleteness } from './completeness';
import { misspeltEntryPoints } from './entry-points';
import { filterFindings } from './filter-findings';
import { type Language, createLanguages } from './languages';
import { type Run, runLanguage } from './run';
import { changeBetween, createSources } from './sources';
import { SUPPRESSION_MARK, misspeltCodes } from './suppressions';
import { unreadWiring } from './unread-wiring';
import type { Analysis, AnalysisOptions, Analyzer, AssetReader } from './types';

/** After this many edits to one file it is analyzed again, so that its old texts are let go. */
const HELD_EDIT_LIMIT = 200;

export function createAnalyzer(fileSystem: FileSystem, readAsset: AssetReader): Analyzer {
  const workspace = createWorkspace(fileSystem);
  return new IncrementalAnalyzer(workspace, createLanguages(workspace, readAsset));
}

/**
 * An edit that cannot change the result is held back: the workspace keeps the text that was analyzed, and only the places move.
 * Any other change passes the held texts on and starts a new run of its language, whose program keeps what the change leaves alone.
 */
class IncrementalAnalyzer implements Analyzer {
  private readonly runs = new Map<Language, Run>();
  private readonly held = new Map<string, readonly TextChange[]>();
  private readonly unsaved = new Set<string>();
  private graphs: Analysis['graphs'] = [];
  private changes = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly languages: readonly Language[],
  ) {}

  setUnsaved(file: string, text: string | undefined): void {
    if (text === undefined) return this.close(file);
    this.unsaved.add(file);
    if (this.hold(file, text)) return;
    this.invalidate(this.workspace.isFile(file) ? this.languageOf(file) : undefined);
    this.workspace.setUnsaved(file, text);
  }

  changedOnDisk(path: string): void {
    this.workspace.changedOnDisk(path);
    if (!this.unsaved.has(path) || this.workspace.fileSystem.stat(path)?.kind !== 'file') this.invalidate();
  }

  dependsOn(path: string): boolean {
    return this.workspace.dependsOn(path);
  }

  releaseHeldEdits(): boolean {
    const languages = new Set(Array.from(this.held.keys(), (file) => this.languageOf(file)));
    for (const language of languages) this.invalidate(language);
    return languages.size > 0;
  }

  async analyze(options: AnalysisOptions = {}): Promise<Analysis> {
    const { workspace, changes: changesAtStart } = this;
    const runs: Run[] = [];
    for (const language of this.languages) {
      const { changes } = this;
      const run = this.runs.get(language) ?? (await runLanguage(workspace, language, options));
      if (changes === this.changes) this.runs.set(language, run);
      runs.push(run);
    }
    this.graphs = keepIfSame(
      this.graphs,
      runs.flatMap(({ graphs }) => graphs),
    );
    const sources = createSources((file) => workspace.text(file), new Map(this.held));
    const unread = unreadWiring(workspace);
    const commented = this.languages.flatMap((language) => language.files());
    const withFindings = runs.flatMap((run) =>
      run.findings.filter(({ span }) => span.end > 0).map(({ span }) => span.file),
    );
    const { findings, incomplete } = judgeCompleteness(
      workspace,
      this.graphs,
      [
        ...runs.flatMap((run) => run.findings),
        ...misspeltEntryPoints(workspace),
        ...[...new Set([...commented, ...withFindings])].flatMap((file) =>
          misspeltCodes(file, workspace.text(file) ?? ''),
        ),
        ...workspace.notices,
      ],
      (sourceSet) => this.languages.some((language) => language.isUsedIn(sourceSet)),
    );
    return {
      graphs: this.graphs,
      incomplete,
      unread,
      fileCount: runs.reduce((sum, { fileCount }) => sum + fileCount, 0),
      findings: filterFindings(findings, workspace.configuration, sources),
      sources,
      isSuperseded: () => this.changes !== changesAtStart,
    };
  }

  /** Closing a file that was only looked at changes nothing. */
  private close(file: string): void {
    const { workspace } = this;
    const [text, files] = [workspace.text(file), workspace.files('')];
    if (this.held.has(file)) this.invalidate(this.languageOf(file));
    this.unsaved.delete(file);
    workspace.setUnsaved(file, undefined);
    if (workspace.files('') !== files) this.invalidate();
    else if (workspace.text(file) !== text) this.invalidate(this.languageOf(file));
  }

  private hold(file: string, text: string): boolean {
    const analyzed = this.runs.size === this.languages.length ? this.workspace.text(file) : undefined;
    if (analyzed === undefined) return false;
    const earlier = this.held.get(file) ?? [];
    const before = earlier.at(-1)?.after ?? analyzed;
    if (before !== text) {
      const change = changeBetween(file, before, text);
      if (earlier.length >= HELD_EDIT_LIMIT || !this.keepsPlaces(change) || !this.isHarmless(change)) return false;
      this.held.set(file, [...earlier, change]);
    }
    // Saving the file must not put its new text under the old analysis.
    this.workspace.setUnsaved(file, analyzed);
    return true;
  }

  /** Places within a replaced stretch cannot be followed, as after formatting. So it may hold only what could as well be deleted. */
  private keepsPlaces(change: TextChange): boolean {
    const { before, start, oldEnd, newEnd } = change;
    return (
      start === oldEnd ||
      start === newEnd ||
      this.isHarmless({ ...change, after: before.slice(0, start) + before.slice(oldEnd), newEnd: start })
    );
  }

  private isHarmless(change: TextChange): boolean {
    const language = this.languageOf(change.file);
    if (change.before.includes(SUPPRESSION_MARK) || change.after.includes(SUPPRESSION_MARK)) return false;
    if (
      !language ||
      language.frameworks.some(({ trigger }) => trigger.test(change.before) !== trigger.test(change.after))
    )
      return false;
    return this.runs.get(language)?.program?.isUnaffectedBy(change) ?? true;
  }

  private languageOf(file: string): Language | undefined {
    return this.languages.find((language) => language.owns(file));
  }

  /** Without a language, the change may bear on all: a build file, markup, or a file that comes or goes. */
  private invalidate(language?: Language): void {
    this.changes++;
    if (language) {
      this.runs.delete(language);
    } else {
      this.runs.clear();
      for (const each of this.languages) each.startAfresh();
    }
    for (const [file, edits] of this.held) {
      if (language && !language.owns(file)) continue;
      this.workspace.setUnsaved(file, edits.at(-1)?.after);
      this.held.delete(file);
    }
  }
}
