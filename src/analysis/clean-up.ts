import { type Db, type Pausing, pausingQuery } from '../db/query';
import { FRAMEWORKS } from '../frameworks';
import type { Cleaner } from '../frameworks/framework';
import { unusedBindings } from '../graph/checks/unused-bindings';
import { SOURCE_EXTENSIONS } from '../languages/ecmascript/javascript-files';
import { CLEAN_UP_CODES, type CleanUp } from '../model/clean-up';
import { cached, uniqueBy } from '../model/collections';
import type { Finding, Fix } from '../model/finding';
import { wholeWord } from '../model/patterns';
import { failed } from '../model/omissions';
import { spanId } from '../model/span';
import type { Binding, Gap } from '../model/wiring';
import type { Configuration, Workspace } from '../workspace/types';
import { workspaceOf } from '../workspace/workspace';
import { type LoadedFramework, discovered } from './containers';
import { idOfFinding } from './fixes';
import { workspaceWiring } from './wiring';

/** The containers that serve a point by its very key. The others also go by supertypes or names, which unread code can ask for. */
const EXACT_KEYS = new Set(['Guice', 'Dagger', 'InversifyJS', 'tsyringe']);
const NAMING_FILES = ['.java', '.kt', '.scala', '.groovy', '.xml', '.properties', ...SOURCE_EXTENSIONS];
const IMPORT = /^\s*import\b(?!.*\bas\b)/;

/** Whether `di-graph.json` has asked for clean-up findings in every check. */
export function reportsCleanUp({ severity }: Configuration): boolean {
  return CLEAN_UP_CODES.some((code) => !['hint', 'off'].includes(severity[code] ?? 'hint'));
}

/** The frameworks' own clean-up code, which is imported only once a clean-up is asked for. */
export class Cleaners {
  private readonly loaded = new Map<string, Cleaner>();

  async load(frameworks: readonly LoadedFramework[]): Promise<void> {
    for (const { name } of frameworks) {
      const framework = FRAMEWORKS.find((one) => one.name === name);
      const cleaner = await (
        framework?.loadCleaner ?? (framework?.language === 'java' ? loadJvmCleaner : undefined)
      )?.();
      if (cleaner) this.loaded.set(name, cleaner);
    }
  }

  /** For each framework, before the user's filters. */
  readonly reviews = pausingQuery(
    'clean-up',
    (db, frameworks: readonly LoadedFramework[]) => this.review(db, frameworks),
    { identify: (frameworks) => frameworks.map(({ name }) => name).join() },
  );

  /** None if the finding no longer holds. */
  fixesFor(db: Db, reviews: ReadonlyMap<string, CleanUp>, finding: Finding): Fix[] {
    return [...reviews].flatMap(([name, { findings }]) => {
      const removal = findings.find((one) => idOfFinding(one) === idOfFinding(finding))?.removal;
      const edits = removal && this.loaded.get(name)?.remove(db, removal.entries);
      return removal && edits ? [{ title: removal.title, edits }] : [];
    });
  }

  private *review(db: Db, frameworks: readonly LoadedFramework[]): Pausing<ReadonlyMap<string, CleanUp>> {
    const { graphs: all, origins } = yield* db.wait(workspaceWiring, frameworks);
    const reviews = new Map<string, CleanUp>();
    for (const framework of frameworks) {
      const { name } = framework;
      const graphs = all.filter(({ container }) => origins.get(container.id)?.job.framework === framework);
      const cleaner = this.loaded.get(name);
      try {
        const { refs } = yield* db.wait(discovered, framework);
        const reachOf = EXACT_KEYS.has(name) ? namedElsewhere(workspaceOf(db)) : anyKey;
        const review = cleaner?.review && (yield* cleaner.review(db, refs, graphs));
        reviews.set(name, review ?? unusedBindings(graphs, reachOf, cleaner !== undefined));
      } catch (error) {
        const message = `The ${name} wiring was not searched for what could go: ${(error as Error).message}.`;
        reviews.set(name, { findings: [failed(framework.home(db), message, error)], unjudged: [] });
      }
    }
    return reviews;
  }
}

async function loadJvmCleaner(): Promise<Cleaner> {
  return (await import('../frameworks/shared/jvm/removal')).jvmCleaner();
}

function anyKey(_: Binding, { span }: Gap): Gap {
  return { reason: 'its container is only partly known, and the rest may ask for it', span };
}

/** Unread code can ask for a type of the workspace only if something names it, other than to declare, implement or bind it. */
function namedElsewhere(workspace: Workspace): (binding: Binding, unread: Gap) => Gap | undefined {
  const naming = new Map<string, readonly string[]>();
  return (binding, unread) => {
    const { key, span, definition } = binding;
    if (!key.declaredAt || !span || !/^[\p{ID_Continue}$]+$/u.test(key.label)) return anyKey(binding, unread);
    const word = wholeWord(key.label);
    const own = uniqueBy([key.declaredAt, span, definition ?? span], spanId).map(({ file }) => file);
    const files = cached(naming, key.label, (name) => workspace.filesContaining(NAMING_FILES, name));
    const other = files.find((file) => {
      const lines = (workspace.text(file) ?? '').split('\n').filter((line) => word.test(line) && !IMPORT.test(line));
      // One line declares, implements or binds it.
      return lines.length > own.filter((one) => one === file).length;
    });
    const reason = 'its container is only partly known, and other code names it';
    return other === undefined ? undefined : { reason, span: { file: other, start: 0, end: 0 } };
  };
}
