import type { TypeScriptProgram } from '../../../languages/typescript/program';
import { withWord } from '../../../languages/typescript/search';
import { cached, flatMap, groupBy, lazy, uniqueBy } from '../../../model/collections';
import { literally } from '../../../model/patterns';
import { spanId } from '../../../model/span';
import type { Key } from '../../../model/wiring';
import { providerName } from './bindings';
import { isNamedLikeEntry } from './entry-points';
import { bareName } from './keys';
import type { Registration } from './types';
import type { World } from './world';

const REGISTERING = '(?:(?:re)?bind|register|add(?:Singleton|Transient|Scoped|Factory|Binding)|add(?=<))';

/** Every registration that production code makes, in whatever container. */
export class Catalogue {
  private readonly all = lazy(() =>
    flatMap([...this.programs, this.unused], ({ registries }) => flatMap(registries, ({ history }) => history)).filter(({ call }) => call));

  private readonly byKey = lazy(() => groupBy(this.all(), ({ key }) => key.id));
  private readonly byName = lazy(() => groupBy(this.byKey().values(), ([first]) => first && bareName(first.key).toLowerCase()));
  private readonly unreadFiles = new Map<string, string | undefined>();

  constructor(private readonly program: TypeScriptProgram, private readonly programs: readonly World[], private readonly unused: World) {}

  /** One for each place and class, however many programs run it. */
  of(key: Key, isWanted: (registration: Registration) => boolean = () => true): Registration[] {
    return distinct(this.byKey().get(key.id)?.filter(isWanted) ?? []);
  }

  /** The registrations of other tokens that read the same. */
  namesakesOf(key: Key): Registration[] {
    return distinct(this.byName().get(bareName(key).toLowerCase())?.flat().filter((other) => other.key.id !== key.id) ?? []);
  }

  /** False for a file that nothing imports, but that some other program may well load after it has filled the container. */
  isSurelyProgram(world: World): boolean {
    const asks = ({ entries }: World): boolean => [...entries.values()]
      .some((nodes) => [...nodes.values()].some(({ edges }) => edges.some(({ origin }) => origin?.isSure)));
    const { file } = world.start;
    return file.endsWith('.json') || (asks(world) && (isNamedLikeEntry(file) || !this.programs.some((other) => other !== world && asks(other))));
  }

  /** A production file that seems to register the token in code that could not be followed. It only ever keeps a warning back. */
  unreadFileFor(key: Key): string | undefined {
    return cached(this.unreadFiles, key.id, () => {
      const name = bareName(key);
      const call = new RegExp(String.raw`^[^/*\n]*\b${REGISTERING}\w*(?:<[^(\n]*>)?\(\s*(?:\w+,\s*)?[\w.]*['"]?\b${literally(name)}['"]?\s*[,)]`, 'm');
      const read = new Set([...this.of(key), ...this.namesakesOf(key)].map(({ call: made }) => made?.span.file));
      return this.program.filesMentioning(withWord(name, call)).find((file) => !read.has(file) && !this.program.workspace.sourceSetOf(file).test);
    });
  }
}

function distinct(registrations: readonly Registration[]): Registration[] {
  return uniqueBy(registrations, (registration) => `${registration.call && spanId(registration.call.span)} ${providerName(registration)}`);
}
