import type { Analysis, EarlyFindings, OfferedFix } from '../analysis/types';
import { CLEAN_UP_CODES } from '../model/clean-up';
import { append } from '../model/collections';
import type { Finding } from '../model/finding';
import { isOutsideRoot } from '../workspace/paths';
import { withEarlyFindings } from './early-results';
import { type TextChange, changeBetween, followEdits } from './follow-edits';
import { Hints } from './hints';
import type { Change } from './worker/protocol';
import type { RemoteAnalyzer } from './worker/remote-analyzer';

/** A run that the next keystroke aborts is wasted, so the wait for a pause is this share of the last run's time. */
const DEBOUNCE_SHARE = 0.1;
/** Enough to gather the edits of one command, such as a rename. */
const SHORTEST_DEBOUNCE_MS = 15;
/** Longer than the gap between two keystrokes of a word, or between the files that a build or Git writes. */
const LONGEST_DEBOUNCE_MS = 150;

/** Whether the folder starts over at once, or waits for a change; `nothing new` if the user need not be told. */
export type AfterFailure = 'restart' | 'wait' | 'nothing new';

export interface FolderListener {
  /** `activity` or `failure` has changed. */
  onActivity(): void;
  onAnalyzed(folder: Folder, milliseconds: number): void;
  /** `reported` has changed between two results. */
  onFindings(): void;
  onFailed(folder: Folder, error: unknown, next: AfterFailure): void;
  /** Whether to look for what could go. */
  wantsHints(): boolean;
}

/** Keeps the analysis of one workspace folder up to date. Changes reach the analyzer only between its runs. */
export class Folder {
  /** What the present run is busy with. */
  activity: string | undefined;
  /** Why the last run gave no result. */
  failure: string | undefined;

  /** Resolves once there is a result, or none is to come. */
  readonly started: Promise<void>;

  private noteStarted = (): void => undefined;
  private analyzer: RemoteAnalyzer | undefined;
  private finished: Analysis | undefined;
  /** Of the present run. */
  private early: EarlyFindings | undefined;
  private debounce = SHORTEST_DEBOUNCE_MS;
  /** Since the last change. A worker that keeps crashing must not be restarted without end. */
  private wasRestarted = false;
  private readonly editorTexts = new Map<string, string>();
  /** The open files of other roots, until the analysis turns out to read them. */
  private readonly foreignTexts = new Map<string, string>();
  private readonly editsSinceFinished = new Map<string, TextChange[]>();
  private readonly queuedFiles = new Set<string>();
  private readonly queuedPaths = new Set<string>();
  private needsRun = false;
  private timer: NodeJS.Timeout | undefined;
  private running: AbortController | undefined;
  /** Trying fixes takes as long as analyzing edits, so it gives way to the next run. */
  private fixing = new AbortController();
  private readonly hints = new Hints();
  private readonly waiting: (() => void)[] = [];

  constructor(
    readonly uri: string,
    readonly name: string,
    private readonly open: (onLost: (reason: Error) => void) => RemoteAnalyzer,
    private readonly listener: FolderListener,
  ) {
    this.started = new Promise((resolve) => (this.noteStarted = resolve));
    this.schedule();
  }

  /** The last result, at once. It may be some edits behind, but its places are those of the texts as they are now. */
  get analysis(): Analysis | undefined {
    return this.finished && followEdits(this.hints.addedTo(this.finished), this.editsSinceFinished);
  }

  /** The analyses whose findings are to be shown. */
  get reported(): Analysis[] {
    const { analysis, early } = this;
    if (!analysis) return [];
    return early ? withEarlyFindings(analysis, early) : [analysis];
  }

  get isCurrent(): boolean {
    return !this.needsRun && !this.running && this.failure === undefined;
  }

  /** Resolves when every change so far has been analyzed, or the analysis has failed. */
  settled(): Promise<void> {
    return this.needsRun || this.running ? new Promise((resolve) => this.waiting.push(resolve)) : Promise.resolve();
  }

  /** None unless the analysis is of the very texts, since an edit that was made from an older one would garble the file. */
  async fixesFor(finding: Finding): Promise<readonly OfferedFix[]> {
    const { signal } = this.fixing;
    // The fix of a fault must not wait for the search to end.
    const wasSeeking = !CLEAN_UP_CODES.includes(finding.code) && this.hints.stop();
    try {
      const fixes = this.isCurrent && finding.hasFixes ? await this.analyzer?.fixesFor(finding, signal) : undefined;
      return signal.aborted ? [] : (fixes ?? []);
    } catch (error) {
      if (signal.aborted) return [];
      throw error;
    } finally {
      if (wasSeeking) this.seekHints();
    }
  }

  /** Looks for what could go, if the analysis is up to date and the user wants that. */
  seekHints(): void {
    const { analyzer, listener } = this;
    if (!analyzer || !this.isCurrent || !listener.wantsHints()) return;
    this.hints.seek(
      (signal) => analyzer.cleanUp(signal),
      () => listener.onFindings(),
      (error) => listener.onFailed(this, error, 'nothing new'),
    );
  }

  /** The editor has opened or changed a file. */
  edited(file: string, text: string): void {
    if (!this.concerns(file)) return void this.foreignTexts.set(file, text);
    this.foreignTexts.delete(file);
    const isNewlyOpened = !this.editorTexts.has(file);
    this.editorTexts.set(file, text);
    this.queuedFiles.add(file);
    this.noteEdit(file, text);
    if (!isNewlyOpened) this.interrupt();
    const isKnownText =
      isNewlyOpened && this.isCurrent && this.analyzer?.hasTextOf(file) && !this.editsSinceFinished.has(file);
    if (!isKnownText) this.schedule();
  }

  closed(file: string): void {
    if (this.foreignTexts.delete(file)) return;
    this.editorTexts.delete(file);
    this.queuedFiles.add(file);
    this.schedule();
  }

  /** Interrupts nothing, or a build that keeps writing would hold off every result. */
  changedOnDisk(path: string, isNew = false): void {
    if (!this.concerns(path)) return;
    this.queuedPaths.add(path);
    // A new file may be opened before its event comes, and then passes for one that was analyzed.
    if (isNew || !this.editorTexts.has(path)) this.schedule(LONGEST_DEBOUNCE_MS);
  }

  dispose(): void {
    this.needsRun = false;
    this.foreignTexts.clear();
    this.stopFixing();
    this.interrupt();
    this.analyzer?.dispose();
    this.release();
  }

  private concerns(path: string): boolean {
    return this.editorTexts.has(path) || (this.analyzer?.dependsOn(path) ?? !isOutsideRoot(path));
  }

  private interrupt(): void {
    this.running?.abort();
    this.early = undefined;
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private stopFixing(): void {
    this.hints.stop();
    this.fixing.abort();
    this.fixing = new AbortController();
  }

  private schedule(delay = this.debounce): void {
    this.wasRestarted = false;
    this.needsRun = true;
    this.stopFixing();
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.advance();
    }, delay);
  }

  private advance(): void {
    if (this.running || this.timer) return;
    if (this.needsRun) void this.run();
    else this.release();
  }

  private release(): void {
    this.noteStarted();
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private async run(): Promise<void> {
    this.needsRun = false;
    this.running = new AbortController();
    const { signal } = this.running;
    const started = performance.now();
    this.setActivity('Analyzing');
    try {
      const changes = this.takeChanges();
      this.analyzer ??= this.open((reason) => this.restart(reason));
      const analysis = await this.analyzer.analyze(changes, signal, {
        onProgress: (message) => this.setActivity(message),
        onEarly: (early) => {
          if (signal.aborted) return;
          this.early = early;
          this.listener.onFindings();
        },
      });
      if (signal.aborted) return;
      const cost = performance.now() - started;
      this.debounce = Math.min(Math.max(cost * DEBOUNCE_SHARE, SHORTEST_DEBOUNCE_MS), LONGEST_DEBOUNCE_MS);
      this.accept(analysis);
      this.listener.onAnalyzed(this, cost);
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    } finally {
      this.running = undefined;
      for (const [file, text] of this.foreignTexts) this.edited(file, text);
      this.setActivity(undefined);
      this.seekHints();
      this.advance();
    }
  }

  /** The worker has ended. The editor's texts are kept here, so a new one gets them all. */
  private restart(reason: Error): void {
    this.running?.abort();
    this.stopFixing();
    if (this.wasRestarted) {
      this.fail(reason);
      return this.listener.onActivity();
    }
    this.analyzer = undefined;
    this.early = undefined;
    this.listener.onFailed(this, reason, this.failure === undefined ? 'restart' : 'nothing new');
    this.schedule();
    this.wasRestarted = true;
  }

  private fail(error: unknown): void {
    // What it remembers may be half updated, so the next run starts afresh.
    this.analyzer?.dispose();
    this.analyzer = undefined;
    this.early = undefined;
    this.listener.onFailed(this, error, this.failure === undefined ? 'wait' : 'nothing new');
    this.failure = error instanceof Error ? error.message : String(error);
  }

  /** A new analyzer reads the disk anyway, and needs every open text. */
  private takeChanges(): Change[] {
    const files = [...(this.analyzer ? this.queuedFiles : this.editorTexts.keys())];
    const changes = [
      ...Array.from(this.queuedPaths, (path): Change => ({ kind: 'disk', path })),
      ...files.map((path): Change => ({ kind: 'editor', path, text: this.editorTexts.get(path) })),
    ];
    this.hints.outdate([
      // The places of hints go with the analyzer that found them.
      ...(this.analyzer ? [] : ['']),
      ...this.queuedPaths,
      ...this.editsSinceFinished.keys(),
      ...[...this.queuedFiles].filter((file) => !this.editorTexts.has(file)),
    ]);
    this.queuedPaths.clear();
    this.queuedFiles.clear();
    return changes;
  }

  private accept(analysis: Analysis): void {
    this.finished = analysis;
    this.early = undefined;
    this.noteStarted();
    this.failure = undefined;
    this.editsSinceFinished.clear();
    for (const [file, text] of this.editorTexts) if (this.queuedFiles.has(file)) this.noteEdit(file, text);
  }

  private noteEdit(file: string, text: string): void {
    if (!this.finished) return;
    const before = this.editsSinceFinished.get(file)?.at(-1)?.after ?? this.finished.sources.text(file);
    if (before !== text) append(this.editsSinceFinished, file, changeBetween(before ?? '', text));
  }

  private setActivity(activity: string | undefined): void {
    this.activity = activity;
    this.listener.onActivity();
  }
}
