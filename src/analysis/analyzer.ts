import type { Database, RunListener } from '../db/database';
import type { Pausing } from '../db/query';
import { CLEAN_UP_CODES, type CleanUp } from '../model/clean-up';
import type { Finding, Fix } from '../model/finding';
import { type Span, compareSpans } from '../model/span';
import type { FileStore } from '../workspace/file-store';
import { openDatabase } from '../workspace/inputs';
import type { FileSystem } from '../workspace/types';
import { workspaceNotices, workspaceOf } from '../workspace/workspace';
import { idleGlobs, withReportedEdges } from './architecture';
import { Cleaners, reportsCleanUp } from './clean-up';
import { judgeCompleteness } from './completeness';
import { type Job, type LoadedFramework, checked, discovered } from './containers';
import { checkEarly } from './early-check';
import { misspeltEntryPoints } from './entry-points';
import { filterFindings } from './filter-findings';
import { type Outcome, type Verdict, editedTexts, judgeFix, movedBy } from './fix-trial';
import { fixesFor, idOfFinding } from './fixes';
import { type JobSharing, jobSharing } from './job-sharing';
import { type Language, type LoadedLanguage, createLanguages, loadInUse } from './languages';
import { paced } from './pacing';
import { analyzedSources } from './sources';
import { SUPPRESSION_MARK, isSuppressed, misspeltCodes } from './suppressions';
import type { Analysis, AnalysisOptions, Analyzer, AssetReader, OfferedFix, Sources } from './types';
import { unreadWiring } from './unread-wiring';
import { type WorkspaceWiring, workspaceWiring } from './wiring';

export interface AnalyzerOptions {
  /** Told of each query that is run, and not answered from memory. */
  readonly onRun?: RunListener;
  /** An analyzer that has it must be told of no change. */
  readonly sharing?: JobSharing;
}

export function createAnalyzer(
  fileSystem: FileSystem,
  readAsset: AssetReader,
  options: AnalyzerOptions = {},
): Analyzer {
  return new DatabaseAnalyzer(fileSystem, readAsset, options);
}

class DatabaseAnalyzer implements Analyzer {
  private readonly database: Database;
  private readonly store: FileStore;
  private readonly languages: readonly Language[];
  private readonly cleaners = new Cleaners();
  private onProgress: AnalysisOptions['onProgress'];
  /** A paused query must end before the next question is asked. */
  private lastQuestion: Promise<unknown> = Promise.resolve();
  /** Counts the host's changes. The database's revision also counts the fixes that are tried. */
  private changes = 0;
  private readonly unsaved = new Map<string, string>();
  /** The real texts of the files that hold a fix on trial. Earlier analyses go on reading them meanwhile. */
  private readonly realTexts = new Map<string, string | undefined>();
  /** Since the last change. The editor asks again at every move of the cursor. */
  private readonly offers = new Map<string, readonly OfferedFix[]>();
  /** Of the last analysis, if that was asked for early findings. */
  private lastWiring: WorkspaceWiring | undefined;

  constructor(fileSystem: FileSystem, readAsset: AssetReader, { onRun, sharing }: AnalyzerOptions) {
    ({ database: this.database, store: this.store } = openDatabase(fileSystem, (name, key) => {
      if (name === discovered.name) this.onProgress?.(`Reading ${(key as LoadedFramework).name}`);
      else if (name === checked.name) this.onProgress?.(`Checking ${(key as Job).ref.name}`);
      onRun?.(name, key);
    }));
    this.database.provide(jobSharing, sharing);
    this.languages = createLanguages(this.database, readAsset);
  }

  setUnsaved(file: string, text: string | undefined): void {
    this.noteChange();
    if (text === undefined) this.unsaved.delete(file);
    else this.unsaved.set(file, text);
    this.store.setUnsaved(file, text);
  }

  changedOnDisk(path: string): void {
    this.noteChange();
    this.store.changedOnDisk(path);
  }

  analyze(options: AnalysisOptions = {}): Promise<Analysis> {
    return this.ask(
      (languages) => this.analysis(languages, options),
      options,
      async ({ frameworks }) => {
        if (reportsCleanUp(workspaceOf(this.database.root).configuration)) await this.cleaners.load(frameworks);
      },
    );
  }

  cleanUp(options: AnalysisOptions = {}): Promise<CleanUp> {
    return this.ask(
      (languages) => this.filteredCleanUp(languages),
      options,
      ({ frameworks }) => this.cleaners.load(frameworks),
    );
  }

  async fixesFor(finding: Finding, options: AnalysisOptions = {}): Promise<readonly OfferedFix[]> {
    if (!finding.hasFixes) return [];
    return this.ask(
      (languages) => this.fixes(languages, finding),
      options,
      async ({ frontEnd }) => frontEnd.loadEditing?.(),
    );
  }

  private noteChange(): void {
    this.changes++;
    this.offers.clear();
    this.endTrial();
  }

  /** Starts over if a file changes on the way. The queries that had ended by then are not lost. */
  private ask<Result>(
    question: (languages: readonly LoadedLanguage[]) => Pausing<Result>,
    { signal, onProgress }: AnalysisOptions,
    prepare?: (language: LoadedLanguage) => Promise<void>,
  ): Promise<Result> {
    const answer = this.lastQuestion.then(async () => {
      this.onProgress = onProgress;
      for (;;) {
        const { changes } = this;
        const languages = await loadInUse(this.languages);
        if (prepare) await Promise.all(languages.map(prepare));
        const result = await paced(question(languages), () => this.changes !== changes, signal);
        if (result !== undefined) return result;
      }
    });
    this.lastQuestion = answer.catch(() => undefined);
    return answer;
  }

  private wiring(languages: readonly LoadedLanguage[]): Pausing<WorkspaceWiring> {
    return this.database.root.wait(
      workspaceWiring,
      languages.flatMap(({ frameworks }) => frameworks),
    );
  }

  private reviews(languages: readonly LoadedLanguage[]): Pausing<ReadonlyMap<string, CleanUp>> {
    return this.database.root.wait(
      this.cleaners.reviews,
      languages.flatMap(({ frameworks }) => frameworks),
    );
  }

  private *filteredCleanUp(languages: readonly LoadedLanguage[]): Pausing<CleanUp> {
    const reviews = [...(yield* this.reviews(languages)).values()];
    const { configuration } = workspaceOf(this.database.root);
    const sources = sourcesOf(languages, (file) => this.realText(file));
    const findings = reviews.flatMap((review) => review.findings);
    const unjudged = reviews.flatMap((review) => review.unjudged);
    return {
      findings: filterFindings(findings, configuration, sources),
      unjudged: unjudged
        .filter((one) => configuration.severity[one.code] !== 'off' && !isSuppressed(one, sources))
        .sort((a, b) => compareSpans(a.span, b.span)),
    };
  }

  private *analysis(languages: readonly LoadedLanguage[], { early }: AnalysisOptions): Pausing<Analysis> {
    const { root } = this.database;
    const workspace = workspaceOf(root);
    const sources = sourcesOf(languages, (file) => this.realText(file));
    if (early && this.lastWiring) {
      yield* checkEarly(root, this.lastWiring, early.goesFirst, (containers, found) =>
        early.report({ containers, findings: filterFindings(found, workspace.configuration, sources), sources }),
      );
    }
    const wiring = yield* this.wiring(languages);
    const { graphs, findings: ofContainers } = wiring;
    const unread = root.get(unreadWiring);
    const commented = new Set([
      ...this.languages.flatMap(({ suffixes }) => workspace.filesContaining(suffixes, SUPPRESSION_MARK)),
      ...ofContainers.filter(({ span }) => span.end > 0).map(({ span }) => span.file),
    ]);
    const reviews = reportsCleanUp(workspace.configuration) ? (yield* this.reviews(languages)).values() : [];
    const all = [
      ...ofContainers,
      ...[...reviews].flatMap((review) => review.findings),
      ...languages.flatMap(({ frontEnd }) => frontEnd.notices(root, graphs)),
      ...misspeltEntryPoints(workspace),
      ...idleGlobs(workspace),
      ...[...commented].flatMap((file) => misspeltCodes(file, workspace.text(file) ?? '')),
      ...workspaceNotices(root),
    ];
    const { findings, incomplete } = judgeCompleteness(workspace, graphs, all, (sourceSet) =>
      this.languages.some((language) => language.isUsedIn(sourceSet)),
    );
    const fileCount = this.languages
      .flatMap(({ suffixes }) => suffixes)
      .reduce((sum, suffix) => sum + workspace.files(suffix).length, 0);
    const reported = filterFindings(findings, workspace.configuration, sources);
    this.database.sweep();
    this.lastWiring = early && wiring;
    return {
      graphs: withReportedEdges(graphs, reported),
      findings: reported,
      incomplete,
      unread,
      fileCount,
      sources,
    };
  }

  private realText(file: string): string | undefined {
    return this.realTexts.has(file) ? this.realTexts.get(file) : this.store.text(file);
  }

  private *fixes(languages: readonly LoadedLanguage[], finding: Finding): Pausing<readonly OfferedFix[]> {
    const id = `${finding.containers?.[0]} ${idOfFinding(finding)}`;
    const known = this.offers.get(id);
    if (known) return known;
    const before = yield* this.faults(languages);
    const origin = before.wiring.origins.get(finding.containers?.[0] ?? '');
    const proposed = origin
      ? yield* this.database.root.wait(fixesFor, { ...origin, finding })
      : CLEAN_UP_CODES.includes(finding.code)
        ? this.cleaners.fixesFor(this.database.root, yield* this.reviews(languages), finding)
        : [];
    const tried: Record<Verdict, Fix[]> = { mends: [], silences: [], fails: [] };
    for (const fix of proposed) tried[yield* this.tryFix(languages, finding, fix, before)].push(fix);
    const whole = tried.mends.filter(({ isPlaceholder }) => !isPlaceholder);
    const offered = [...new Set([...whole, ...tried.mends, ...tried.silences])].map((fix) => ({
      ...fix,
      isPreferred: fix === whole[0],
    }));
    this.offers.set(id, offered);
    return offered;
  }

  /** Lays the fix over the files for a moment. Like any edit, it reruns only the queries that read what it changes. */
  private *tryFix(languages: readonly LoadedLanguage[], finding: Finding, fix: Fix, before: Faults): Pausing<Verdict> {
    const texts = editedTexts(fix, (file) => this.realText(file));
    const [old, fresh] = [
      sourcesOf(languages, (file) => this.realText(file)),
      sourcesOf(languages, (file) => texts.get(file)),
    ];
    const inEdited = (place: Outcome['place']) => (span: Span) => (texts.has(span.file) ? place(span) : span);
    try {
      for (const [file, text] of texts) {
        this.realTexts.set(file, this.store.text(file));
        this.store.setUnsaved(file, text);
      }
      return judgeFix(
        finding,
        { ...before, place: inEdited((span) => movedBy(fix.edits, old.rangeOf(span))) },
        { ...(yield* this.faults(languages)), place: inEdited(fresh.rangeOf) },
      );
    } finally {
      this.endTrial();
    }
  }

  private endTrial(): void {
    for (const file of this.realTexts.keys()) this.store.setUnsaved(file, this.unsaved.get(file));
    this.realTexts.clear();
  }

  private *faults(languages: readonly LoadedLanguage[]): Pausing<Faults> {
    const wiring = yield* this.wiring(languages);
    return {
      wiring,
      notices: languages.flatMap(({ frontEnd }) => frontEnd.notices(this.database.root, wiring.graphs)),
    };
  }
}

type Faults = Omit<Outcome, 'place'>;

function sourcesOf(languages: readonly LoadedLanguage[], textOf: (file: string) => string | undefined): Sources {
  return analyzedSources(textOf, (file, text) =>
    languages.find(({ suffixes }) => suffixes.some((suffix) => file.endsWith(suffix)))?.frontEnd.layoutOf(file, text),
  );
}
