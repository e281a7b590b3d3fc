import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { type JavaType, classOf } from '../../../languages/jvm/types';
import { cached, lazy, reachable, uniqueBy } from '../../../model/collections';
import { areSameQualifiers, keyOf } from '../keys';
import type { Definition, Qualifier, Request } from '../model';
import { type Entry, type Registry, isSameType } from './registry';

/** Below these, a library's name has one more part. */
const SHARED_ROOTS = /^(androidx?|com|org|io|net|dev|app|me|co|de|kotlinx|javax?)$/;

function rootOf(qualifiedName: string): string {
  const parts = qualifiedName.split('.');
  return parts.slice(0, SHARED_ROOTS.test(parts[0] ?? '') ? 2 : 1).join('.');
}

type Wanted = Pick<Request, 'qualifier'> & { readonly type: JavaType };

/**
 * The compiler infers the key of `single { library.create() }` from a declaration that may not be on disk. This tells which keys
 * such a definition could have.
 */
export class UntypedDefinitions {
  private readonly possible = new Map<string, Entry[]>();
  /** The keys that are asked for and that no typed definition has, each with the definitions that look as if they made it. */
  private readonly claims: () => Map<string, Entry[]>;

  constructor(
    private readonly java: JavaProgram,
    private readonly registry: Registry,
    private readonly requests: () => readonly Request[],
  ) {
    this.claims = lazy(() => this.settleClaims());
  }

  /** Those that cannot be ruled out. */
  suspectsFor(type: JavaType, qualifier: Qualifier | undefined): Entry[] {
    const isSpokenFor = (entry: Entry): boolean =>
      this.requests().some(({ type: other, qualifier: its }) => {
        const named = classOf(other);
        return other && named && this.onlyFor(other, its) === entry && this.names(entry, named);
      });
    return this.candidatesFor(type, qualifier).filter((entry) => !isSpokenFor(entry));
  }

  private candidatesFor(type: JavaType, qualifier: Qualifier | undefined): Entry[] {
    return cached(this.possible, `${keyOf(type, qualifier).id} ${this.registry.untyped.length}`, () =>
      this.registry.untyped.filter(
        (entry) => areSameQualifiers(entry.qualifier, qualifier) !== false && this.mayGive(entry, type),
      ),
    );
  }

  /** The one definition that is left for a key, if the program works. */
  onlyFor(type: JavaType, qualifier: Qualifier | undefined): Entry | undefined {
    const [only, other] = this.claims().get(keyOf(type, qualifier).id) ?? [];
    return other ? undefined : only;
  }

  private mayGive(entry: Entry, type: JavaType): boolean {
    const { type: apparent, requests, origin } = entry.definition.body();
    const wanted = classOf(type);
    if (!wanted) return !apparent;
    if (apparent && origin?.code.length === 0) return this.names(entry, wanted);
    if (apparent)
      return (
        wanted.origin !== 'workspace' &&
        isOfSameLibrary(entry, wanted) &&
        !this.requests().some((request) => isSameType(request.type, apparent))
      );
    if (!entry.qualifier && requests.some((request) => !request.qualifier && isSameType(request.type, type)))
      return false;
    if (!wanted.isInWorkspace || entry.qualifier) return true;
    // A library can give a class of the workspace only if it is told of it.
    const { index } = this.java;
    const suppliers = requests.flatMap((request) => classOf(request.type)?.definition?.file ?? []);
    return (
      this.names(entry, wanted) ||
      (origin?.libraries.length === 0 && requests.length === 0) ||
      suppliers.some((file) => file.path !== wanted.span.file && index.fileHas(file, { names: wanted.name }))
    );
  }

  private names({ definition }: Entry, wanted: JavaClass): boolean {
    const { code = [], handed = [] } = definition.body().origin ?? {};
    return (
      handed.some((type) => isSameType(type, wanted.rawType)) ||
      code.some((span) => this.java.index.has(span, { [wanted.isInWorkspace ? 'calls' : 'names']: `*${wanted.name}` }))
    );
  }

  /** A definition has one type, so one that is the only choice for a key is none for another. */
  private settleClaims(): Map<string, Entry[]> {
    const wanted = this.requests().flatMap(({ kind, type, qualifier, optional }): Wanted[] =>
      kind === 'one' && type && !optional && !this.isDefined({ type, qualifier }) ? [{ type, qualifier }] : [],
    );
    const idOf = ({ type, qualifier }: Wanted): string => keyOf(type, qualifier).id;
    const likely = uniqueBy(wanted, idOf).map((key) => ({ id: idOf(key), ...this.likelyFor(key) }));
    const spokenFor = new Set(likely.flatMap(({ naming }) => naming));
    const claims = new Map(
      likely.map(({ id, naming, all }) => [id, naming.length > 0 ? naming : all.filter((one) => !spokenFor.has(one))]),
    );
    for (let isSettled = false; !isSettled;) {
      isSettled = true;
      const taken = new Set([...claims.values()].flatMap((entries) => (entries.length === 1 ? entries : [])));
      for (const [id, entries] of claims) {
        const left = entries.filter((entry) => !taken.has(entry));
        if (entries.length < 2 || left.length === entries.length) continue;
        claims.set(id, left);
        isSettled = false;
      }
    }
    const sole = [...claims.values()].flatMap((entries) => (entries.length === 1 ? entries : []));
    for (const [id, [entry]] of claims) if (entry && sole.indexOf(entry) !== sole.lastIndexOf(entry)) claims.delete(id);
    return claims;
  }

  private isDefined({ type, qualifier }: Wanted): boolean {
    return this.registry.ofType(type).some((entry) => areSameQualifiers(entry.qualifier, qualifier));
  }

  /** `naming` are those whose code has the name of the class, as `createClock()` has. */
  private likelyFor({ type, qualifier }: Wanted): { all: Entry[]; naming: Entry[] } {
    const wanted = classOf(type);
    const likely = this.candidatesFor(type, qualifier).filter(
      (entry) =>
        wanted &&
        (qualifier !== undefined ||
          this.names(entry, wanted) ||
          (!wanted.isInWorkspace && isOfSameLibrary(entry, wanted))) &&
        !this.needs(entry.definition, type, qualifier),
    );
    const naming = likely.filter((entry) => wanted && this.names(entry, wanted));
    return { all: likely, naming };
  }

  /** It could not be made if it were the definition of the key. */
  private needs(definition: Definition, type: JavaType, qualifier: Qualifier | undefined): boolean {
    const eager = (one: Definition): Request[] => one.body().requests.filter(({ deferred }) => !deferred);
    const below = reachable([definition], (one) =>
      eager(one).flatMap((request) =>
        (request.type ? this.registry.ofType(request.type) : []).map((entry) => entry.definition),
      ),
    );
    return [...below]
      .flatMap(eager)
      .some((request) => isSameType(request.type, type) && areSameQualifiers(request.qualifier, qualifier));
  }
}

function isOfSameLibrary({ definition }: Entry, { qualifiedName }: JavaClass): boolean {
  return definition.body().origin?.libraries.some((library) => rootOf(library) === rootOf(qualifiedName)) ?? false;
}
