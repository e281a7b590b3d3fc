import { SAME_DATA, SAME_ITEMS, SAME_VALUE } from '../../../../db/equality';
import { finish, query } from '../../../../db/query';
import type { Use } from '../../../../languages/ecmascript/index/uses';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { append, cached, flatMap, groupBy, lazy, mapDefined, NONE, uniqueBy } from '../../../../model/collections';
import { spanId } from '../../../../model/span';
import type { Key } from '../../../../model/wiring';
import { isNamedLikeEntry } from '../../ecmascript/entry-points';
import { bareName, nearStrings } from '../../ecmascript/token-names';
import type { RegistryFramework, RegistryRef } from '..';
import type { Need, Registration, Request } from '../model';
import { type About, identify, productionRefs, summary } from '../programs';
import type { ProgramRun } from '../read/program-run';
import { idsOf, surelyAsks, type Written, writtenFormOf } from '../read/summary';

const REGISTERING_PARTS = ['bind', 'register', 'add'];
const REGISTERING = /^((re)?bind|register|add(Singleton|Transient|Scoped|Factory|Binding|$))/;

/** A registration anywhere in production code. */
export interface Known extends Written {
  /** Set if the program that is being checked made it. */
  readonly own?: Registration;
}

interface Listed {
  readonly program: string;
  readonly written: Written;
}

const listing = query('registrations', (db, framework: RegistryFramework) => {
  const byKey = new Map<string, Listed[]>();
  const asking: string[] = [];
  for (const ref of finish(productionRefs(db, framework))) {
    const program = identify([framework, ref]);
    const found = db.get(summary, [framework, ref] as const);
    if (found.surelyAsks && ref.kind !== 'unused') asking.push(program);
    for (const written of found.written) append(byKey, written.key.id, { program, written });
  }
  const keys = lazy(() => mapDefined([...byKey.values()], ([first]) => first?.written.key));
  const byName = lazy(() => groupBy(keys(), (key) => bareName(key).toLowerCase()));
  return { byKey, asking, keys, byName };
});

// A check reads the listing through these, so it runs again only if what it asked about has changed.

const registrationsOf = query(
  'registrations of a key',
  (db, [framework, id]: About<string>): readonly Listed[] => db.get(listing, framework).byKey.get(id) ?? NONE,
  { ...SAME_DATA, identify },
);

const namesakes = query(
  'keys of a name',
  (db, [framework, name]: About<string>) => (db.get(listing, framework).byName().get(name) ?? NONE).map(({ id }) => id),
  { ...SAME_ITEMS, identify },
);

const misspellings = query(
  'near keys',
  (db, [framework, key]: About<Key>) => nearStrings(key, db.get(listing, framework).keys()).map(({ id }) => id),
  { ...SAME_ITEMS, identify },
);

const anotherAsks = query(
  'another program asks',
  (db, [framework, program]: About<string>) => db.get(listing, framework).asking.some((other) => other !== program),
  { ...SAME_VALUE, identify },
);

/** Every registration that production code makes, in whatever container, as one check sees them. Its own come first. */
export class Catalogue {
  private readonly id: string;
  private readonly found = new Map<string, readonly Known[]>();
  private readonly unreadFiles = new Map<string, string | undefined>();
  private readonly own = lazy(() =>
    groupBy(
      this.run.start.role === 'test' ? NONE : flatMap(this.run.registries, ({ history }) => history),
      ({ key }) => key.id,
    ),
  );

  /** False for a file that nothing imports, but that some other program may well load after it has filled the container. */
  readonly isSurelyProgram = lazy((): boolean => {
    const { file } = this.run.start;
    return (
      file.endsWith('.json') ||
      (surelyAsks(this.run) &&
        (isNamedLikeEntry(file) || !this.program.db.get(anotherAsks, [this.framework, this.id] as const)))
    );
  });

  constructor(
    private readonly program: TypeScriptProgram,
    private readonly framework: RegistryFramework,
    ref: RegistryRef,
    private readonly run: ProgramRun,
  ) {
    this.id = identify([framework, ref]);
  }

  /** One for each place and class, however many programs run it. */
  of(key: Key, isWanted: (registration: Known) => boolean = () => true): Known[] {
    return uniqueBy(this.allOf(key.id).filter(isWanted), placeOf);
  }

  /** The registrations of other tokens that read the same, and of the strings that a string token could be a misspelling of. */
  lookalikesOf(key: Key): Known[] {
    const near = this.program.db.get(misspellings, [this.framework, { id: key.id, label: key.label }] as const);
    return uniqueBy([...this.namesakesOf(key), ...flatMap(near, (id) => this.allOf(id))], placeOf);
  }

  /** False if its constraint surely refuses a need. Another program's predicate can be run only if this one has it too. */
  mayServe(registration: Known, need: Need, parent: Request | undefined): boolean {
    const { key, constraint } = registration;
    if (!constraint) return true;
    const own = registration.own ?? this.allOf(key.id).find((other) => placeOf(other) === placeOf(registration))?.own;
    const { tag, isDefault } = constraint;
    if (registration.own || (own && !tag)) return own?.constraint?.accepts(need, parent) !== false;
    const tags = (need.tags ?? NONE).map(idsOf);
    if (isDefault) return tags.length === 0;
    return !tag || tags.some((given) => mayEqual(given.key, tag.key) && mayEqual(given.value, tag.value));
  }

  /** A production file that seems to register the token in code that could not be followed. It only ever keeps a warning back. */
  unreadFileFor(key: Key): string | undefined {
    return cached(this.unreadFiles, key.id, () => {
      const name = bareName(key);
      if (name === '') return undefined;
      const uses: Use[] = [
        { name, argumentOf: REGISTERING },
        { part: REGISTERING_PARTS, name: REGISTERING, role: 'call', argument: name },
      ];
      const read = lazy(() => new Set([...this.of(key), ...this.namesakesOf(key)].map(({ span }) => span.file)));
      const { index, workspace } = this.program;
      return index.filesWith(uses).find((file) => !workspace.sourceSetOf(file).test && !read().has(file));
    });
  }

  private namesakesOf(key: Key): Known[] {
    const ids = this.program.db.get(namesakes, [this.framework, bareName(key).toLowerCase()] as const);
    return flatMap(ids, (id) => (id === key.id ? NONE : this.allOf(id)));
  }

  private allOf(id: string): readonly Known[] {
    return cached(this.found, id, () => [
      ...mapDefined(this.own().get(id) ?? NONE, (own): Known | undefined => {
        const written = writtenFormOf(own);
        return written && { ...written, own };
      }),
      ...mapDefined(this.program.db.get(registrationsOf, [this.framework, id] as const), ({ program, written }) =>
        program === this.id ? undefined : written,
      ),
    ]);
  }
}

function placeOf({ span, binding }: Known): string {
  return `${spanId(span)} ${binding.name}`;
}

function mayEqual(a: string | undefined, b: string | undefined): boolean {
  return a === undefined || b === undefined || a === b;
}
