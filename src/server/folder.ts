import type { Analysis, Analyzer, OfferedFix } from '../analysis/types';
import { CLEAN_UP_CODES } from '../model/clean-up';
import { append } from '../model/collections';
import type { Finding } from '../model/finding';
import { isOutsideRoot } from '../workspace/paths';
import { type TextChange, changeBetween, followEdits } from './follow-edits';
import { Hints } from './hints';

/** Longer than the gap between two keystrokes of a word, and too short to wait for. */
const DEBOUNCE_MS = 150;
const PROGRESS_INTERVAL_MS = 200;

export interface FolderListener {
  /** `activity` has changed. Resolves once the editor has been told. */
  onActivity(): Promise<void>;
  onAnalyzed(folder: Folder, milliseconds: number): void;
  /** `isRepeat` if the run before failed too. */
  onFailed(folder: Folder, error: unknown, isRepeat: boolean): void;
  /** Whether to look for what could go. */
  wantsHints?(): boolean;
  onHints?(): void;
}

/** Keeps the analysis of one workspace folder up to date. Changes reach the analyzer only between its runs. */
export class Folder {
  /** What the present run is busy with. */
  activity: string | undefined;
  /** Why the last run gave no result. */
  failure: string | undefined;

  private analyzer: Analyzer | undefined;
  private finished: Analysis | undefined;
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
    private readonly open: () => Analyzer,
    private readonly listener: FolderListener,
  ) {
    this.schedule();
  }

  /** The last result, at once. It may be some edits behind, but its places are those of the texts as they are now. */
  get analysis(): Analysis | undefined {
    return this.finished && followEdits(this.hints.addedTo(this.finished), this.editsSinceFinished);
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
      const fixes = this.isCurrent ? await this.analyzer?.fixesFor(finding, { signal }) : undefined;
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
    if (!analyzer || !this.isCurrent || !listener.wantsHints?.()) return;
    this.hints.seek(
      analyzer,
      () => listener.onHints?.(),
      (error) => listener.onFailed(this, error, true),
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
    const isKnownText = isNewlyOpened && this.isCurrent && !this.editsSinceFinished.has(file);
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
    if (isNew || !this.editorTexts.has(path)) this.schedule();
  }

  dispose(): void {
    this.needsRun = false;
    this.foreignTexts.clear();
    this.stopFixing();
    this.interrupt();
    this.release();
  }

  private concerns(path: string): boolean {
    return this.editorTexts.has(path) || (this.analyzer?.dependsOn(path) ?? !isOutsideRoot(path));
  }

  private interrupt(): void {
    this.running?.abort();
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private stopFixing(): void {
    this.hints.stop();
    this.fixing.abort();
    this.fixing = new AbortController();
  }

  private schedule(): void {
    this.needsRun = true;
    this.stopFixing();
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.advance();
    }, DEBOUNCE_MS);
  }

  private advance(): void {
    if (this.running || this.timer) return;
    if (this.needsRun) void this.run();
    else this.release();
  }

  private release(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private async run(): Promise<void> {
    this.needsRun = false;
    this.running = new AbortController();
    const { signal } = this.running;
    const started = performance.now();
    let toldAt = started;
    const onProgress = (message: string): void => {
      if (performance.now() - toldAt < PROGRESS_INTERVAL_MS) return;
      toldAt = performance.now();
      void this.setActivity(message);
    };
    try {
      // Nothing leaves this process while the analyzer computes, so the editor is told first.
      await this.setActivity('Analyzing');
      const analysis = await this.updatedAnalyzer().analyze({ signal, onProgress });
      if (signal.aborted) return;
      this.accept(analysis);
      this.listener.onAnalyzed(this, performance.now() - started);
    } catch (error) {
      if (signal.aborted) return;
      // What it remembers may be half updated, so the next run starts afresh.
      this.analyzer = undefined;
      this.listener.onFailed(this, error, this.failure !== undefined);
      this.failure = error instanceof Error ? error.message : String(error);
    } finally {
      this.running = undefined;
      for (const [file, text] of this.foreignTexts) this.edited(file, text);
      void this.setActivity(undefined);
      this.seekHints();
      this.advance();
    }
  }

  private updatedAnalyzer(): Analyzer {
    const files = this.analyzer ? this.queuedFiles : this.editorTexts.keys();
    const analyzer = (this.analyzer ??= this.open());
    for (const path of this.queuedPaths) analyzer.changedOnDisk(path);
    for (const file of files) analyzer.setUnsaved(file, this.editorTexts.get(file));
    this.hints.outdate([
      ...this.queuedPaths,
      ...this.editsSinceFinished.keys(),
      ...[...this.queuedFiles].filter((file) => !this.editorTexts.has(file)),
    ]);
    this.queuedPaths.clear();
    this.queuedFiles.clear();
    return analyzer;
  }

  private accept(analysis: Analysis): void {
    this.finished = analysis;
    this.failure = undefined;
    this.editsSinceFinished.clear();
    for (const [file, text] of this.editorTexts) if (this.queuedFiles.has(file)) this.noteEdit(file, text);
  }

  private noteEdit(file: string, text: string): void {
    if (!this.finished) return;
    const before = this.editsSinceFinished.get(file)?.at(-1)?.after ?? this.finished.sources.text(file);
    if (before !== text) append(this.editsSinceFinished, file, changeBetween(before ?? '', text));
  }

  private setActivity(activity: string | undefined): Promise<void> {
    this.activity = activity;
    return this.listener.onActivity();
  }
}
