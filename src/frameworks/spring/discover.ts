import type { Pausing } from '../../db/query';
import type { JavaProgram } from '../../languages/jvm/program';
import { mapDefined, uniqueBy } from '../../model/collections';
import { spanId } from '../../model/span';
import type { Checker, ContainerRef, Results } from '../framework';
import type { Bean } from './model';
import { hasStereotype, isConcrete } from './read/classes/components';
import { Version } from './read/classes/version';
import { Contexts } from './read/contexts';
import { looseBeanFiles } from './read/launch/from-bean-files';
import type { LaunchAddress, LaunchOrigin } from './read/launch/launch';
import { applicationsAround, survey, surveyNotices } from './read/launch/survey';
import { type TestFamily, type TestGroup, familiesOfTests } from './read/launch/test-groups';
import { componentSigns } from './read/loading/scanning';

const SMALL_CONTEXT = 200;

interface SpringRef extends ContainerRef {
  /** Absent for the job that reports what was met while the contexts were looked for. */
  readonly address?: LaunchAddress;
  /** The tests' contexts that differ from it only by mocks and added beans. */
  readonly variants?: readonly SpringRef[];
  /** The bean files whose beans a project's left-over components need not show again. */
  readonly after?: readonly SpringRef[];
}

interface Facts {
  /** The `spanId`s of its graph's roots. A test's are left out. */
  readonly shown: readonly string[];
  /** Those of the points that it cannot serve. A test's are left out. */
  readonly failing: readonly string[];
  readonly xmlFiles: readonly string[];
}

/** A job is one application, a family of tests, a loose bean file, or a project's left-over components. */
export const checker: Checker<JavaProgram, SpringRef, Facts | undefined> = {
  *discover(program, results) {
    const { db, index } = program;
    const { launches, notices } = yield* db.wait(survey);
    const started = (wanted: string): SpringRef[] =>
      [...launches.values()].filter(({ role }) => role === wanted).map(({ start }) => start);
    const tests = familiesOfTests(program).flatMap(refOfFamily);
    const contexts = [...started('application'), ...started('test'), ...tests];
    const loaded = yield* gathered(results, contexts, 'xmlFiles');
    const files = looseBeanFiles(program, loaded).map((file) => refOf(file, { kind: 'beans', file }));

    const shown = yield* gathered(results, [...started('application'), ...files], 'shown');
    const candidates = index.filesWhere(db.get(componentSigns)).filter(({ sourceSet }) => !sourceSet.test);
    const leftOver = candidates
      .filter((file) => index.fileUses(file, 'org.springframework'))
      .flatMap((file) => file.allClasses())
      .filter(
        (one) => !shown.has(spanId(one.nameSpan)) && isConcrete(one) && hasStereotype(one, new Version(one.sourceSet)),
      );
    const projects = uniqueBy(leftOver, ({ sourceSet }) => sourceSet).map(({ sourceSet, span: { file } }) => ({
      ...refOf(sourceSet.project.name || 'Components', { kind: 'components', file }),
      after: files.filter(({ name }) => program.workspace.sourceSetOf(name).visible.has(sourceSet)),
    }));
    return [...contexts, ...files, ...projects, ...(notices.length > 0 ? [{ name: 'the workspace' }] : [])];
  },

  *check(program, { address, after = [], variants = [] }, results) {
    if (!address) return void (yield* program.db.get(surveyNotices));
    const contexts = new Contexts(program);
    const launch = contexts.launches.at(address);
    if (!launch) return undefined;
    const { role, sourceSet, isBoot, test } = launch;
    const { beans, xmlFiles } = contexts.contextOf(launch);
    yield;

    // What an application has already shown, a large test context's graph holds only as far as the test needs it.
    const isLeftOver = address.origin.kind === 'components';
    const isPartial =
      isLeftOver || (role === 'test' && ((test?.loadsApplication ?? isBoot) || beans.length > SMALL_CONTEXT));
    const earlier = isPartial ? [...applicationsAround(program, sourceSet, null), ...after] : [];
    const shown = yield* gathered(results, earlier, 'shown');
    const isNew = ({ span }: Bean): boolean =>
      span !== undefined &&
      !shown.has(spanId(span)) &&
      (!isLeftOver || program.workspace.sourceSetOf(span.file) === sourceSet);
    const ownFiles = [...xmlFiles].filter((file) => role !== 'test' || program.workspace.sourceSetOf(file).test);
    const facts: Facts = { shown: [], failing: [], xmlFiles: ownFiles };
    if (test?.loadsApplication) {
      const launches = mapDefined(variants, (variant) => variant.address && contexts.launches.at(variant.address));
      yield* contexts.wiringsOfTests(launch, launches, isNew, yield* gathered(results, earlier, 'failing'));
      yield* contexts.explorer.omissions;
      return facts;
    }
    const wiring = contexts.wiringOf(launch, isPartial ? isNew : undefined);
    yield wiring;
    yield* contexts.explorer.omissions;
    if (role === 'test') return facts;
    const roots = wiring.roots.flatMap(({ binding: { span } }) => (span ? spanId(span) : []));
    return { ...facts, shown: roots, failing: [...wiring.failing] };
  },
};

function refOfFamily({ plain, variants }: TestFamily): SpringRef[] {
  const refOfGroup = (group: TestGroup): SpringRef =>
    refOf(group[0]?.name ?? '', { kind: 'tests', owners: group.map(({ id }) => id) });
  const refs = variants.map(refOfGroup);
  const [first] = variants[0] ?? [];
  if (plain) return [{ ...refOfGroup(plain), variants: refs }];
  return first && refs.length > 1
    ? [{ ...refOf(first.name, { kind: 'shared', owner: first.id }), variants: refs }]
    : refs;
}

function refOf(name: string, origin: LaunchOrigin): SpringRef {
  return { name, address: { origin, index: 0 } };
}

function* gathered(
  results: Results<SpringRef, Facts | undefined>,
  refs: readonly SpringRef[],
  fact: keyof Facts,
): Pausing<Set<string>> {
  return new Set((yield* results.factsOf(refs)).flatMap((facts) => facts[fact] ?? []));
}
