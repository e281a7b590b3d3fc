import type { Database, RunListener } from '../db/database';
import type { Pausing } from '../db/query';
import type { Finding, Fix } from '../model/finding';
import type { FileStore } from '../workspace/file-store';
import { openDatabase } from '../workspace/inputs';
import type { FileSystem } from '../workspace/types';
import { workspaceNotices, workspaceOf } from '../workspace/workspace';
import { judgeCompleteness } from './completeness';
import { type Job, type LoadedFramework, checked, discovered } from './containers';
import { misspeltEntryPoints } from './entry-points';
import { filterFindings } from './filter-findings';
import { fixesFor } from './fixes';
import { type Language, type LoadedLanguage, createLanguages } from './languages';
import { paced } from './pacing';
import { analyzedSources } from './sources';
import { SUPPRESSION_MARK, misspeltCodes } from './suppressions';
import type { Analysis, AnalysisOptions, Analyzer, AssetReader } from './types';
import { unreadWiring } from './unread-wiring';
import { type WorkspaceWiring, workspaceWiring } from './wiring';

/** `onRun` is told of each query that is run, and not answered from memory. */
export function createAnalyzer(fileSystem: FileSystem, readAsset: AssetReader, onRun?: RunListener): Analyzer {
  return new DatabaseAnalyzer(fileSystem, readAsset, onRun);
}

class DatabaseAnalyzer implements Analyzer {
  private readonly database: Database;
  private readonly store: FileStore;
  private readonly languages: readonly Language[];
  private onProgress: AnalysisOptions['onProgress'];
  /** A paused query must end before the next question is asked. */
  private lastQuestion: Promise<unknown> = Promise.resolve();

  constructor(fileSystem: FileSystem, readAsset: AssetReader, onRun: RunListener | undefined) {
    ({ database: this.database, store: this.store } = openDatabase(fileSystem, (name, key) => {
      if (name === discovered.name) this.onProgress?.(`Reading ${(key as LoadedFramework).name}`);
      else if (name === checked.name) this.onProgress?.(`Checking ${(key as Job).ref.name}`);
      onRun?.(name, key);
    }));
    this.languages = createLanguages(this.database, readAsset);
  }

  setUnsaved(file: string, text: string | undefined): void {
    this.store.setUnsaved(file, text);
  }

  changedOnDisk(path: string): void {
    this.store.changedOnDisk(path);
  }

  dependsOn(path: string): boolean {
    return this.store.dependsOn(path);
  }

  analyze(options: AnalysisOptions = {}): Promise<Analysis> {
    return this.ask((languages) => this.analysis(languages), options);
  }

  async fixesFor(finding: Finding, options: AnalysisOptions = {}): Promise<readonly Fix[]> {
    if (!finding.hasFixes) return [];
    return this.ask(
      (languages) => this.fixes(languages, finding),
      options,
      async ({ frontEnd }) => frontEnd.loadEditing?.(),
    );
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
        const { revision } = this.database;
        const loaded = await Promise.all(this.languages.map((language) => language.load()));
        const languages = loaded.filter((language) => language !== undefined);
        if (prepare) await Promise.all(languages.map(prepare));
        const result = await paced(question(languages), () => this.database.revision !== revision, signal);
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

  private *analysis(languages: readonly LoadedLanguage[]): Pausing<Analysis> {
    const { root } = this.database;
    const workspace = workspaceOf(root);
    const { graphs, findings: ofContainers } = yield* this.wiring(languages);
    const unread = root.get(unreadWiring);
    const commented = new Set([
      ...this.languages.flatMap(({ suffixes }) => workspace.filesContaining(suffixes, SUPPRESSION_MARK)),
      ...ofContainers.filter(({ span }) => span.end > 0).map(({ span }) => span.file),
    ]);
    const all = [
      ...ofContainers,
      ...languages.flatMap(({ frontEnd }) => frontEnd.notices(root, graphs)),
      ...misspeltEntryPoints(workspace),
      ...[...commented].flatMap((file) => misspeltCodes(file, workspace.text(file) ?? '')),
      ...workspaceNotices(root),
    ];
    const { findings, incomplete } = judgeCompleteness(workspace, graphs, all, (sourceSet) =>
      this.languages.some((language) => language.isUsedIn(sourceSet)),
    );
    const sources = analyzedSources(
      (file) => this.store.text(file),
      (file, text) =>
        languages
          .find(({ suffixes, frontEnd }) =>
            [...suffixes, ...(frontEnd.importedSuffixes ?? [])].some((suffix) => file.endsWith(suffix)),
          )
          ?.frontEnd.layoutOf(file, text),
    );
    const fileCount = this.languages
      .flatMap(({ suffixes }) => suffixes)
      .reduce((sum, suffix) => sum + workspace.files(suffix).length, 0);
    this.database.sweep();
    return {
      graphs,
      findings: filterFindings(findings, workspace.configuration, sources),
      incomplete,
      unread,
      fileCount,
      sources,
    };
  }

  private *fixes(languages: readonly LoadedLanguage[], finding: Finding): Pausing<readonly Fix[]> {
    const origin = (yield* this.wiring(languages)).origins.get(finding.containers?.[0] ?? '');
    return origin ? yield* this.database.root.wait(fixesFor, { ...origin, finding }) : [];
  }
}
