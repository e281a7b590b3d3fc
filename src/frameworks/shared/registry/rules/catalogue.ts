import { withWord } from '../../../../languages/ecmascript/search';
import { literally } from '../../../../model/patterns';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { append, cached, flatMap, groupBy, lazy, NONE, remembered } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { Key } from '../../../../model/wiring';
import { isNamedLikeEntry } from '../../ecmascript/entry-points';
import { bareName, nearStrings } from '../../ecmascript/token-names';
import type { Registration } from '../model';
import type { ProgramRun } from '../read/program-run';
import { providerName } from './bindings';

const REGISTERING = '(?:(?:re)?bind|register|add(?:Singleton|Transient|Scoped|Factory|Binding)|add(?=<))';

/** Every registration that production code makes, in whatever container. */
export class Catalogue {
  private readonly byName = lazy(() => groupBy(this.keys().values(), (key) => bareName(key).toLowerCase()));
  private readonly found = new Map<string, readonly Registration[]>();
  private readonly unreadFiles = new Map<string, string | undefined>();

  constructor(
    private readonly program: TypeScriptProgram,
    private readonly programs: readonly ProgramRun[],
    private readonly unused: ProgramRun,
  ) {}

  /** One for each place and class, however many programs run it. */
  of(key: Key, isWanted: (registration: Registration) => boolean = () => true): Registration[] {
    return distinct(this.allOf(key).filter(isWanted));
  }

  /** The registrations of other tokens that read the same. */
  namesakesOf(key: Key): Registration[] {
    return distinct(
      flatMap(this.byName().get(bareName(key).toLowerCase()) ?? NONE, (other) =>
        other.id === key.id ? NONE : this.allOf(other),
      ),
    );
  }

  /** The registrations of the strings that a string token could be a misspelling of. */
  misspellingsOf(key: Key): Registration[] {
    return distinct(flatMap(nearStrings(key, this.keys().values()), (other) => this.allOf(other)));
  }

  /** False for a file that nothing imports, but that some other program may well load after it has filled the container. */
  isSurelyProgram(run: ProgramRun): boolean {
    const asks = ({ entries }: ProgramRun): boolean =>
      [...entries.values()].some((nodes) =>
        [...nodes.values()].some(({ edges }) => edges.some(({ origin }) => origin?.isSure)),
      );
    const { file } = run.start;
    return (
      file.endsWith('.json') ||
      (asks(run) && (isNamedLikeEntry(file) || !this.programs.some((other) => other !== run && asks(other))))
    );
  }

  /** A production file that seems to register the token in code that could not be followed. It only ever keeps a warning back. */
  unreadFileFor(key: Key): string | undefined {
    return cached(this.unreadFiles, key.id, () => {
      const name = bareName(key);
      const call = new RegExp(
        String.raw`^[^/*\n]*\b${REGISTERING}\w*(?:<[^(\n]*>)?\(\s*(?:\w+,\s*)?[\w.]*['"]?\b${literally(name)}['"]?\s*[,)]`,
        'm',
      );
      const read = lazy(
        () => new Set([...this.of(key), ...this.namesakesOf(key)].map(({ call: made }) => made?.span.file)),
      );
      return this.program
        .filesMentioning(withWord(name, call))
        .find((file) => !this.program.workspace.sourceSetOf(file).test && !read().has(file));
    });
  }

  private allOf({ id }: Key): readonly Registration[] {
    return cached(this.found, id, () =>
      flatMap([...this.programs, this.unused], (run) => writtenIn(run).get(id) ?? NONE),
    );
  }

  private keys(): Map<string, Key> {
    const keys = new Map<string, Key>();
    for (const run of [...this.programs, this.unused]) {
      for (const [id, [first]] of writtenIn(run)) if (first && !keys.has(id)) keys.set(id, first.key);
    }
    return keys;
  }
}

/** By key, once the program has run. */
const writtenIn = remembered(({ registries }: ProgramRun) =>
  groupBy(
    flatMap(registries, ({ history }) => history).filter(({ call }) => call),
    ({ key }) => key.id,
  ),
);

function distinct(registrations: readonly Registration[]): Registration[] {
  const names = new Map<Span | undefined, string[]>();
  return registrations.filter((registration) => {
    const [span, name] = [registration.call?.span, providerName(registration)];
    const isNew = !names.get(span)?.includes(name);
    if (isNew) append(names, span, name);
    return isNew;
  });
}
