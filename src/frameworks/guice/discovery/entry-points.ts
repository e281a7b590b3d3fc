import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaFile } from '../../../languages/jvm/java-file';
import type { JavaCode } from '../../../languages/jvm/program';
import { groupBy, uniqueBy } from '../../../model/collections';
import type { Finding } from '../../../model/finding';
import { literally } from '../../../model/patterns';
import { spanId } from '../../../model/span';
import { lowestDemand } from '../../../model/wiring';
import { noticesOfCut } from '../../shared/limit-notices';
import { isMainMethod, nameOfCode, placeOfCode } from '../../shared/outermost-code';
import type { Pausing } from '../../framework';
import type { GuiceApi } from '../api/guice-api';
import { InjectorHandle } from '../api/injector-handle';
import { type Element, type InjectorRecord, allElements } from '../elements';
import type { FoundInjector, Readers } from '../reader';
import type { Outcome, Series } from '../runs';
import { followFields } from './held-injectors';
import { launcherOf } from './launchers';
import { isIdleFixture, isSetUp, isTest } from './test-methods';

const CREATES = /\bcreateInjector\b/;
/** How modules are commonly handed to a library that makes the injector. */
const HANDS_OVER = /\.(add|with|using|set|override)?[mM]odules?\(\s*[^\s)]|\bnew [\w.]*Bootstrap\(/;
const KNOWS_MODULES = /com\.google\.inject\.(\*|\w*Module\b|Injector\b|Binder\b)/;

/** How far callers are followed from the call that makes an injector. */
const CALLER_DEPTH = 6;
/** How many callers in production code are run for one such call. */
const CALLER_LIMIT = 150;
/** For how many subclasses the code of an abstract class is run. */
const SUBCLASS_LIMIT = 16;
/** How many programs are run for an injector that a field holds. */
const MAIN_LIMIT = 16;
/** Tests are many and alike, so those that only call a maker of injectors are run until they have made this many calls between them. */
const TEST_CALL_LIMIT = 2200;
/** What opening one more test counts for, in calls. */
const TEST_COST = 40;
/** The steps that all the tests which make an injector themselves may take between them. */
const TEST_STEP_LIMIT = 400_000;

interface Made {
  readonly code: JavaCode;
  /** The class that the code was run for: its own, or one that inherits it. */
  readonly owner: JavaClass;
  readonly record: InjectorRecord;
}

/** Finds every injector by running the code around each call that makes one, from as far out as its callers can be followed. */
export function* findInjectors(readers: Readers): Generator<Finding | undefined, FoundInjector[]> {
  const { program } = readers;
  const configured = program.workspace.configuration.entryPoints.flatMap(({ name }) =>
    program.classesNamed(name.slice(name.lastIndexOf('.') + 1)).filter(({ qualifiedName }) => qualifiedName === name),
  );
  const handers = program
    .filesMentioningAll(KNOWS_MODULES, HANDS_OVER)
    .filter(({ sourceSet }) => !sourceSet.test)
    .flatMap((file) => file.allClasses());
  const finder = new Finder(readers);
  const made: Made[] = [];
  const testsFirst = (a: JavaCode, b: JavaCode): number =>
    Number(b.owner.sourceSet.test) - Number(a.owner.sourceSet.test);
  const sites = program
    .codeMentioning(CREATES)
    .filter(({ owner }) => !isModelled(owner))
    .sort(testsFirst);
  for (const site of sites) made.push(...(yield* finder.from(site, true)));
  for (const main of mainsAround(sites.filter(({ kind }) => kind !== 'method')))
    made.push(...(yield* finder.from(main, false)));
  for (const site of [
    ...program.codeMentioning(HANDS_OVER, handers),
    ...configured.flatMap(({ methods }) => methods.filter(({ syntax }) => syntax.body)),
  ]) {
    made.push(...(yield* finder.from(site, false)));
  }
  yield* finder.notices;
  const [skipped] = finder.skippedTests;
  if (skipped) {
    const message = `Part of the Guice wiring was not analyzed: its tests take too many steps, so ${finder.skippedTests.size} of them were not run.`;
    yield { code: 'not-analyzed', severity: 'info', span: placeOfCode(skipped), message };
  }
  return merge([...new Set(made)], readers);
}

class Finder {
  private readonly results = new Map<JavaCode, readonly Made[]>();
  readonly skippedTests = new Set<JavaCode>();
  readonly notices: Finding[] = [];
  private testSteps = 0;
  private callersLeft = 0;
  private testCallsLeft = TEST_CALL_LIMIT;

  constructor(private readonly readers: Readers) {}

  /** `isSure`: the code makes an injector, even if running it on its own does not show one. */
  *from(site: JavaCode, isSure: boolean): Pausing<readonly Made[]> {
    this.callersLeft = CALLER_LIMIT;
    const known = this.results.get(site);
    if (known) return known;
    const { sourceSet } = site.owner;
    if (sourceSet.test && this.testSteps > TEST_STEP_LIMIT) {
      this.skippedTests.add(site);
      return [];
    }
    const series = this.seriesFrom(site);
    const { made: own, steps, cutShort } = this.run(site, site.owner, series);
    if (sourceSet.test) this.testSteps += steps;
    yield;
    const made = own.length > 0 || isSure ? yield* this.climb(site, own, 0, series) : [];
    if (isSure && made.length === 0) this.notices.push(...noticesOfCut(site, cutShort));
    return made;
  }

  /** The injectors that the code's callers make; its own if they make none, since they may pass it modules and go on to use it. */
  private *climb(
    code: JavaCode,
    own: readonly Made[],
    depth: number,
    outerSeries: Series | undefined,
  ): Pausing<readonly Made[]> {
    this.results.set(code, []);
    const outer: Made[] = [];
    for (const caller of depth < CALLER_DEPTH ? this.callersOf(code) : []) {
      const isInTest = caller.owner.sourceSet.test;
      const known = this.results.get(caller);
      if (known) outer.push(...known);
      if (known || (isInTest ? this.testCallsLeft : this.callersLeft--) <= 0) continue;
      const series = outerSeries ?? this.seriesFrom(caller);
      const made = isInTest ? this.runTest(caller, caller.owner, series) : this.run(caller, caller.owner, series).made;
      yield;
      if (made.length > 0 || (!isInTest && isGiven(caller, code.owner)))
        outer.push(...(yield* this.climb(caller, made, depth + 1, series)));
    }
    const covered = new Set(
      outer
        .filter((made) => code.owner.sourceSet.test || !made.owner.sourceSet.test)
        .map(({ record }) => spanId(record.span)),
    );
    const left = own.filter(({ record }) => !covered.has(spanId(record.span)));
    const result = [
      ...(left.length > 0 && !code.isStatic && code.owner.isAbstract ? yield* this.inSubclasses(code, left) : left),
      ...outer,
    ];
    this.results.set(code, result);
    return result;
  }

  /** Code of an abstract class runs only as part of a subclass, which may add modules. With none, it may never run. */
  private *inSubclasses(code: JavaCode, own: readonly Made[]): Pausing<readonly Made[]> {
    const isConstructor = code.kind === 'method' && code.isConstructor;
    const subclasses = this.readers.program.subclassesOf(code.owner).filter(({ isAbstract }) => !isAbstract);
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
    for (const subclass of isConstructor ? [] : subclasses.slice(0, SUBCLASS_LIMIT)) {
      if (!subclass.sourceSet.test) made.push(...this.run(code, subclass).made);
      else if (code.owner.sourceSet.test && this.testCallsLeft > 0) made.push(...this.runTest(code, subclass));
      yield;
    }
    return made.length > 0 ? made : own;
  }

  /** The users of a static field share its value, since each of them would otherwise make its injector anew. */
  private seriesFrom({ kind, isStatic, owner }: JavaCode): Series | undefined {
    return kind === 'field' && isStatic ? this.readers.of(owner.span.file).runs.series(owner.sourceSet) : undefined;
  }

  private runTest(code: JavaCode, owner: JavaClass, series?: Series): Made[] {
    const { made, calls } = this.run(code, owner, series);
    this.testCallsLeft -= TEST_COST + calls;
    return made;
  }

  private run(code: JavaCode, owner: JavaClass, series?: Series): Outcome<void> & { readonly made: Made[] } {
    const limit = isIdleFixture(code, owner) ? 'none' : 'certain';
    const work = (api: GuiceApi): void => enter(api, code, owner);
    const outcome =
      series?.(owner.sourceSet, work) ??
      this.readers.of(owner.span.file).runs.kept(owner, `entry ${spanId(placeOfCode(code))}`, work);
    return {
      ...outcome,
      made: outcome.injectors.map((record) => ({
        code,
        owner,
        record: { ...record, demand: lowestDemand(record.demand, limit) },
      })),
    };
  }

  /** By name, in the files that name its class or a supertype; production code first. */
  private *callersOf(code: JavaCode): Iterable<JavaCode> {
    const { program } = this.readers;
    if (code.kind === 'initializer' || (code.kind === 'field' && !code.isStatic) || isTest(code) || isSetUp(code))
      return;
    const { owner } = code;
    const isConstructor = code.kind === 'method' && code.isConstructor;
    const name = literally(isConstructor ? owner.name : code.name);
    const call = new RegExp(
      code.kind === 'field'
        ? `\\b${name}\\b`
        : `\\b${name}\\s*(<[^()]*>\\s*)?\\(|::\\s*${isConstructor ? 'new' : name}\\b`,
    );
    const declarers = [
      owner,
      ...(code.isStatic
        ? []
        : owner.ancestors
            .map(({ declaration }) => declaration)
            .filter(
              ({ isInWorkspace, methods }) => isInWorkspace && methods.some((method) => method.name === code.name),
            )),
    ];
    const files =
      code.visibility === 'private'
        ? [owner.definition?.file ?? []].flat()
        : declarers.flatMap((declarer) => filesNaming(topOf(declarer)));
    for (const file of [...new Set(files)].sort((a, b) => Number(a.sourceSet.test) - Number(b.sourceSet.test))) {
      if (file.sourceSet.test && this.testCallsLeft <= 0) return;
      if (!declarers.some(({ sourceSet }) => file.sourceSet.visible.has(sourceSet)) || !file.mentions(call)) continue;
      yield* program.codeMentioning(call, file.allClasses()).filter((caller) => caller !== code);
    }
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
  const { program, packageName, name } = topOf(declaration);
  return program.classes.isOutlined(packageName, name);
}

/** Any code may use an injector that a field holds from the start, so the programs of its source set are run. */
function mainsAround(holders: readonly JavaCode[]): JavaCode[] {
  const owners = uniqueBy(
    holders.map(({ owner }) => owner).filter(({ sourceSet }) => !sourceSet.test),
    ({ sourceSet }) => sourceSet,
  );
  return owners.flatMap(({ program, sourceSet }) =>
    program
      .filesMentioning(/\bvoid main\(/)
      .filter((file) => file.sourceSet === sourceSet)
      .slice(0, MAIN_LIMIT)
      .flatMap((file) => file.allClasses().flatMap(({ methods }) => methods.filter(isMainMethod))),
  );
}

/** The code has an object of the class from its own caller, and so may make an injector only when it is run from there. */
function isGiven(code: JavaCode, declaration: JavaClass): boolean {
  const variables = [...(code.kind === 'method' ? code.parameters : []), ...(code.isStatic ? [] : code.owner.fields)];
  return variables.some(
    ({ type }) => type.kind === 'class' && type.declaration.isInWorkspace && declaration.isSubclassOf(type.declaration),
  );
}

function filesNaming({ program, name }: JavaClass): JavaFile[] {
  return program.filesMentioningAll(name, new RegExp(`\\b${literally(name)}\\b`));
}

function topOf(declaration: JavaClass): JavaClass {
  return declaration.outer ? topOf(declaration.outer) : declaration;
}

function contentOf(elements: readonly Element[]): string {
  return allElements(elements)
    .map((element) => `,${element.span.start}${element.kind === 'binding' && !element.into ? element.key.id : ''}`)
    .join('');
}

/** Callers that make the same injector in the same call share one container, with all that they ask of it. */
function merge(made: readonly Made[], readers: Readers): FoundInjector[] {
  const callOf = ({ owner, record: { span, demand, stage } }: Made): string =>
    [owner.sourceSet.id, spanId(span), demand, stage].join();
  const byCall = groupBy(made, callOf);
  const alike = groupBy(
    made,
    (one) => callOf(one) + (byCall.get(callOf(one))?.length === 1 ? '' : contentOf(one.record.elements)),
  );
  return [...alike.values()].map((group) => {
    const { code, owner, record } = group[0] as Made;
    const name = isMainMethod(code) || owner !== code.owner ? owner.name : nameOfCode(code);
    return {
      id: `guice:${owner.id}${name.slice(owner.name.length)}`,
      name,
      role: owner.sourceSet.test ? 'test' : 'application',
      sourceSet: owner.sourceSet,
      reader: readers.of(owner.span.file),
      record: { ...record, uses: group.flatMap((one) => one.record.uses) },
    };
  });
}
