import { type Pausing, pausingQuery } from '../../../../db/query';
import { item } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaCode, javaProgram } from '../../../../languages/jvm/program';
import { spanId } from '../../../../model/span';
import { lowestDemand } from '../../../../model/wiring';
import { isMainMethod, nameOfCode, placeOfCode } from '../../../shared/jvm/entry-points';
import {
  type ClassRef,
  type CodeRef,
  refToClass,
  refToCode,
  requireClass,
  requireCode,
} from '../../../shared/jvm/declaration-refs';
import { LIBRARIES } from '../../libraries';
import type { InjectorRecord } from '../../model';
import type { GuiceApi } from '../api/guice-api';
import { InjectorHandle, newRecord } from '../api/injector-handle';
import { LibraryBuilder } from '../api/library-builder';
import { Runs, type Series, type Shared, runQuery } from '../runs';
import { type About, versionAt } from '../version';
import { isGiven, isOutOfUse, wiringCallersOf } from './callers';
import { followFields } from './held-injectors';
import { launcherOf } from './launchers';
import { listsModules } from './modules';

/** How the search got to some code. */
interface Approach {
  /** The code makes an injector, even if running it on its own does not show one. */
  readonly isSure: boolean;
  /** See `wiringCallersOf`. */
  readonly isMaker: boolean;
}

interface StaticField extends Approach {
  readonly field: CodeRef;
}

/** Plain data by which an injector is found again: a query that runs code, and a place among what that has made. */
export type Source = { readonly index: number } & (
  | { readonly code: CodeRef; readonly owner: ClassRef }
  | { readonly holder: StaticField }
  | { readonly module: ClassRef }
);

export interface Made {
  readonly name: string;
  /** The class that the code was run for: its own, or one that inherits it. */
  readonly owner: JavaClass;
  readonly record: InjectorRecord;
  readonly source: Source;
}

/** Finds the injectors that code makes, by running it from as far out as its callers can be followed. */
export class Finder {
  readonly results = new Map<JavaCode, readonly Made[]>();

  /** With a `series`, all code is run in that. */
  constructor(
    private readonly runs: Runs,
    private readonly series?: Series,
  ) {}

  *from(code: JavaCode, approach: Approach, callee?: JavaCode): Pausing<readonly Made[]> {
    const { runs, series, results } = this;
    const known = results.get(code);
    if (known) return known;
    if (!series && code.kind === 'field' && code.isStatic) {
      for (const [user, made] of yield* usersOf(runs, { field: refToCode(code), ...approach }))
        if (!results.has(user)) results.set(user, made);
      return results.get(code) ?? [];
    }
    const own = series ? run(runs, series, code, code.owner) : madeIn(runs, code, code.owner);
    yield;
    const mayMake = approach.isSure || (callee && !code.owner.sourceSet.test && isGiven(code, callee.owner));
    return own.length > 0 || mayMake ? yield* this.climb(code, own, approach.isMaker) : [];
  }

  /** The injectors that the code's callers make; its own if they make none, since they may pass it modules and go on to use it. */
  private *climb(code: JavaCode, own: readonly Made[], isMaker: boolean): Pausing<readonly Made[]> {
    this.results.set(code, []);
    const outer: Made[] = [];
    for (const caller of wiringCallersOf(this.runs.program, code, isMaker))
      outer.push(...(yield* this.from(caller, { isSure: false, isMaker: false }, code)));
    const covered = new Set(
      outer
        .filter((made) => code.owner.sourceSet.test || !made.owner.sourceSet.test)
        .map(({ record }) => spanId(record.span)),
    );
    const left = own.filter(({ record }) => !covered.has(spanId(record.span)));
    const result = [
      ...(left.length > 0 && !code.isStatic && code.owner.isAbstract ? yield* this.inSubclasses(code, left) : left),
      ...new Set(outer),
    ];
    this.results.set(code, result);
    return result;
  }

  /** Code of an abstract class runs only as part of a subclass, which may add modules. With none, it may never run. */
  private *inSubclasses(code: JavaCode, own: readonly Made[]): Pausing<readonly Made[]> {
    const isConstructor = code.kind === 'method' && code.isConstructor;
    const subclasses = this.runs.program.subclassesOf(code.owner).filter(({ isAbstract }) => !isAbstract);
    if (subclasses.length === 0) {
      return own.map((made) => ({
        ...made,
        record: {
          ...made.record,
          demand: code.owner.sourceSet.test ? 'none' : lowestDemand(made.record.demand, 'possible'),
        },
      }));
    }
    const made: Made[] = [];
    for (const subclass of isConstructor ? [] : subclasses) {
      if (!subclass.sourceSet.test || code.owner.sourceSet.test) made.push(...madeIn(this.runs, code, subclass));
      yield;
    }
    return made.length > 0 ? made : own;
  }
}

export function* madeFrom(runs: Runs, source: Source): Pausing<Made> {
  const { program } = runs;
  const all =
    'holder' in source
      ? distinct(yield* usersOf(runs, source.holder))
      : 'module' in source
        ? madeOfModule(runs, requireClass(program, source.module))
        : madeIn(runs, requireCode(program, source.code), requireClass(program, source.owner));
  return all[source.index] as Made;
}

/** The injector that code outside the workspace makes of one module. */
export function madeOfModule(runs: Runs, module: JavaClass): readonly Made[] {
  return runs.ask(configuredModule, versionAt(runs.program, module.span.file).about(module));
}

const configuredModule = runQuery('Guice configured module', (runs, { version, subject: owner }: About<JavaClass>) => {
  const { nameSpan: span } = owner;
  const { injectors } = runs.once(version, owner, 'configured', (api) => {
    const plain = owner.constructors.find(({ parameters }) => parameters.length === 0);
    const module = plain ? api.runtime.enter(plain) : api.runtime.someObject(owner);
    const elements = api.installer.record([item(module, span)], 'DEVELOPMENT');
    api.created(new InjectorHandle(api, newRecord(api, span, 'DEVELOPMENT', elements)));
  });
  return injectors.map((record, index): Made => ({
    name: owner.name,
    owner,
    record,
    source: { module: refToClass(owner), index },
  }));
});

function madeIn(runs: Runs, code: JavaCode, owner: JavaClass): readonly Made[] {
  return runs.ask(entryPoint, versionAt(runs.program, owner.span.file).about(owner, code));
}

const entryPoint = runQuery('Guice entry point', (runs, { version, subject, detail }: About<JavaClass, JavaCode>) =>
  run(runs, runs.forInjectors(version, 'entry point'), detail, subject),
);

type Users = ReadonlyMap<JavaCode, readonly Made[]>;

function* usersOf(runs: Runs, holder: StaticField): Pausing<Users> {
  const shared = yield* runs.program.db.wait(staticField, holder);
  runs.include(shared.runs);
  return shared.result;
}

/** The users of a static field are run together and share its value, since each of them would otherwise make its injector anew. */
const staticField = pausingQuery(
  'Guice static field',
  function* (db, holder: StaticField): Pausing<Shared<Users>> {
    const runs = new Runs(javaProgram(db));
    const field = requireCode(runs.program, holder.field);
    const version = versionAt(runs.program, field.span.file);
    const finder = new Finder(runs, runs.series(version, field.owner, 'static field'));
    yield* finder.from(field, holder);
    const placed = new Map(
      distinct(finder.results).map((made, index) => [made, { ...made, source: { holder, index } }]),
    );
    const users = Array.from(
      finder.results,
      ([code, all]) => [code, all.map((one) => placed.get(one) ?? one)] as const,
    );
    return { result: new Map(users), runs };
  },
  { identify: (holder) => JSON.stringify(holder) },
);

function distinct(users: Users): Made[] {
  return [...new Set([...users.values()].flat())];
}

function run({ program }: Runs, series: Series, code: JavaCode, owner: JavaClass): readonly Made[] {
  const { injectors } = series(owner, (api) => enter(api, code, owner));
  const limit = injectors.length > 0 && isOutOfUse(program, code, owner) ? 'none' : 'certain';
  const name = isMainMethod(code) || owner !== code.owner ? owner.name : nameOfCode(code);
  return injectors.map((record, index) => ({
    name,
    owner,
    record: { ...record, demand: lowestDemand(record.demand, limit) },
    source: { code: refToCode(code), owner: refToClass(owner), index },
  }));
}

function enter(api: GuiceApi, code: JavaCode, owner: JavaClass): void {
  const { runtime } = api;
  const self = code.isStatic
    ? undefined
    : owner === code.owner
      ? runtime.someObject(owner)
      : launcherOf(owner, runtime);
  const result = code.kind === 'field' && !self ? runtime.fields.readStatic(code) : runtime.enter(code, self);
  if (code.kind === 'field' && self && result instanceof InjectorHandle)
    runtime.fields.write(self, code, result, code.span);
  if (listsModules(code))
    LibraryBuilder.launch(api, api.classNamed(LIBRARIES.listener.type), item(result, placeOfCode(code)));
  followFields(api, code, code.kind === 'method' && code.isConstructor ? result : self);
}
