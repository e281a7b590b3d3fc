import type { Pausing } from '../../../../db/query';
import { item } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaCode } from '../../../../languages/jvm/program';
import { typeOf } from '../../../../languages/jvm/runtime/values';
import { typeId } from '../../../../languages/jvm/types';
import { groupBy, uniqueBy } from '../../../../model/collections';
import { spanId } from '../../../../model/span';
import { lowestDemand } from '../../../../model/wiring';
import { isMainMethod, nameOfCode, placeOfCode, configuredEntryPoints } from '../../../shared/jvm/entry-points';
import { isNeverRun } from '../../../shared/jvm/tests';
import { topLevelClassOf } from '../../../shared/jvm/callers';
import type { GuiceApi } from '../api/guice-api';
import { InjectorHandle, newRecord } from '../api/injector-handle';
import { type Element, type InjectorRecord, allElements } from '../../model';
import type { FoundInjector, GuiceAnalyses } from '../analysis';
import type { Series } from '../runs';
import { isGiven, wiringCallersOf } from './callers';
import { isModule } from './catalogue';
import { followFields } from './held-injectors';
import { launcherOf } from './launchers';

const CREATES = /\bcreateInjector\b/;
/** How modules are commonly handed to a library that makes the injector. */
const HANDS_OVER = /\.(add|with|using|set|override)?[mM]odules?\(\s*[^\s)]|\bnew [\w.]*Bootstrap\(/;
const KNOWS_MODULES = /com\.google\.inject\.(\*|\w*Module\b|Injector\b|Binder\b)/;

interface Made {
  readonly name: string;
  /** The class that the code was run for: its own, or one that inherits it. */
  readonly owner: JavaClass;
  readonly record: InjectorRecord;
}

/** Finds every injector by running the code around each call that makes one, from as far out as its callers can be followed. */
export function* findInjectors(analyses: GuiceAnalyses): Pausing<FoundInjector[]> {
  const { program } = analyses;
  const configured = configuredEntryPoints(program);
  const handers = program
    .filesMentioningAll(KNOWS_MODULES, HANDS_OVER)
    .filter(({ sourceSet }) => !sourceSet.test)
    .flatMap((file) => file.allClasses());
  const finder = new Finder(analyses);
  const made: Made[] = [];
  const sites = program.codeMentioning(CREATES).filter(({ owner }) => !isModelled(owner));
  for (const site of sites) made.push(...(yield* finder.from(site, true)));
  for (const main of mainsAround(sites.filter(({ kind }) => kind !== 'method')))
    made.push(...(yield* finder.from(main, false)));
  for (const site of [
    ...program.codeMentioning(HANDS_OVER, handers),
    ...configured
      .filter((declaration) => !isInstallable(declaration))
      .flatMap(({ methods }) => methods.filter(({ syntax }) => syntax.body)),
  ]) {
    made.push(...(yield* finder.from(site, false)));
  }
  for (const module of configured.filter(isInstallable)) made.push(...finder.ofModule(module));
  return merge([...new Set(made)], analyses);
}

class Finder {
  private readonly results = new Map<JavaCode, readonly Made[]>();

  constructor(private readonly analyses: GuiceAnalyses) {}

  /** `isSure`: the code makes an injector, even if running it on its own does not show one. */
  *from(site: JavaCode, isSure: boolean): Pausing<readonly Made[]> {
    const known = this.results.get(site);
    if (known) return known;
    const series = this.seriesFrom(site);
    const own = this.run(site, site.owner, series);
    yield;
    return own.length > 0 || isSure ? yield* this.climb(site, own, series, true) : [];
  }

  /** The injector that code outside the workspace makes of one module. */
  ofModule(owner: JavaClass): Made[] {
    const { nameSpan: span } = owner;
    const { injectors } = this.analyses.of(span.file).runs.kept(owner, 'configured module', (api) => {
      const plain = owner.constructors.find(({ parameters }) => parameters.length === 0);
      const module = plain ? api.runtime.enter(plain) : api.runtime.someObject(owner);
      const elements = api.installer.record([item(module, span)], 'DEVELOPMENT');
      api.created(new InjectorHandle(api, newRecord(api, span, 'DEVELOPMENT', elements)));
    });
    return injectors.map((record) => ({ name: owner.name, owner, record }));
  }

  /** The injectors that the code's callers make; its own if they make none, since they may pass it modules and go on to use it. */
  private *climb(
    code: JavaCode,
    own: readonly Made[],
    outerSeries: Series | undefined,
    isMaker: boolean,
  ): Pausing<readonly Made[]> {
    this.results.set(code, []);
    const outer: Made[] = [];
    for (const caller of wiringCallersOf(code, isMaker)) {
      const known = this.results.get(caller);
      if (known) {
        outer.push(...known);
        continue;
      }
      const series = outerSeries ?? this.seriesFrom(caller);
      const made = this.run(caller, caller.owner, series);
      yield;
      if (made.length > 0 || (!caller.owner.sourceSet.test && isGiven(caller, code.owner)))
        outer.push(...(yield* this.climb(caller, made, series, false)));
    }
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
    const subclasses = this.analyses.program.subclassesOf(code.owner).filter(({ isAbstract }) => !isAbstract);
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
      if (!subclass.sourceSet.test || code.owner.sourceSet.test) made.push(...this.run(code, subclass));
      yield;
    }
    return made.length > 0 ? made : own;
  }

  /** The users of a static field share its value, since each of them would otherwise make its injector anew. */
  private seriesFrom({ kind, isStatic, owner }: JavaCode): Series | undefined {
    return kind === 'field' && isStatic ? this.analyses.of(owner.span.file).runs.series(owner.sourceSet) : undefined;
  }

  private run(code: JavaCode, owner: JavaClass, series?: Series): Made[] {
    const limit = isNeverRun(this.analyses.program, code, owner) ? 'none' : 'certain';
    const work = (api: GuiceApi): void => enter(api, code, owner);
    const { injectors } =
      series?.(owner, work) ??
      this.analyses.of(owner.span.file).runs.kept(owner, `entry ${spanId(placeOfCode(code))}`, work);
    const name = isMainMethod(code) || owner !== code.owner ? owner.name : nameOfCode(code);
    return injectors.map((record) => ({
      name,
      owner,
      record: { ...record, demand: lowestDemand(record.demand, limit) },
    }));
  }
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
  followFields(api, code, code.kind === 'method' && code.isConstructor ? result : self);
}

/** The workspace holds Guice's own source of the class, which the model answers for. */
function isModelled(declaration: JavaClass): boolean {
  const { program, packageName, name } = topLevelClassOf(declaration);
  return program.classes.isOutlined(packageName, name);
}

/** Any code may use an injector that a field holds from the start, so the programs of its source set are run. */
function mainsAround(holders: readonly JavaCode[]): JavaCode[] {
  const owners = uniqueBy(
    holders.map(({ owner }) => owner).filter(({ sourceSet }) => !sourceSet.test),
    ({ sourceSet }) => sourceSet,
  );
  return owners.flatMap(({ program, sourceSet }) => program.index.mains((file) => file.sourceSet === sourceSet));
}

function isInstallable(declaration: JavaClass): boolean {
  return !declaration.isAbstract && isModule(declaration);
}

function contentOf(elements: readonly Element[]): string {
  return allElements(elements)
    .map((element) => `,${spanId(element.span)} ${element.when.length > 0} ${subjectOf(element)}`)
    .join('');
}

/** One line of a helper says different things for different arguments. */
function subjectOf(element: Element): string {
  if (element.kind === 'inject') return typeId(element.type);
  if (element.kind === 'require' || element.kind === 'expose') return element.key.id;
  if (element.kind !== 'binding') return element.kind;
  const { key, into, target, scoping } = element;
  const type = 'value' in target ? typeOf(target.value) : 'type' in target ? target.type : undefined;
  const place = into ? [into.collection.key.id, into.mapKey?.id] : key.id;
  return [place, 'key' in target ? target.key.id : type && typeId(type), scoping?.id].join();
}

/** Callers that make the same injector in the same call share one container, with all that they ask of it. */
function merge(made: readonly Made[], analyses: GuiceAnalyses): FoundInjector[] {
  const callOf = ({ owner, record: { span, demand, stage } }: Made): string =>
    [owner.sourceSet.id, spanId(span), demand, stage].join();
  const byCall = groupBy(made, callOf);
  const alike = groupBy(
    made,
    (one) => callOf(one) + (byCall.get(callOf(one))?.length === 1 ? '' : contentOf(one.record.elements)),
  );
  return [...alike.values()].map((group) => {
    const { name, owner, record } = group[0] as Made;
    return {
      id: `guice:${owner.id}${name.slice(owner.name.length)}`,
      name,
      role: owner.sourceSet.test ? 'test' : 'application',
      sourceSet: owner.sourceSet,
      analysis: analyses.of(owner.span.file),
      record: {
        ...record,
        uses: group.flatMap((one) => one.record.uses),
        cut: group.find((one) => one.record.cut)?.record.cut,
      },
    };
  });
}
