import { code } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { SummaryIndex } from '../../../languages/jvm/libraries/summary';
import { type JavaType, classOf, erasure, typeLabel } from '../../../languages/jvm/types';
import { reachable, uniqueBy } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import { usualValueOf } from '../../shared/jvm/making';
import { LIBRARIES } from '../libraries';
import { type Bean, type Point, nameOf } from '../model';
import { ownBeanMethods } from '../read/classes/components';
import type { LibraryBeans, Refused } from '../read/libraries/library-beans';
import type { Context } from '../read/loading/context';
import { BUILD_INFO } from '../read/loading/platform-conditions';
import { isNeverSupplied } from '../rules/built-ins';
import { fitOf } from '../rules/matching';
import { defineMethod, fix, qualify } from './fixes';
import { conditionLabel } from './labels';
import type { NearMatch } from './near-matches';

const SECURITY = 'org.springframework.security';
/** Beans that applications take from a library's own object. */
const PUBLISHED: ReadonlyMap<string, { readonly from: string; readonly getter: string }> = new Map([
  [
    `${SECURITY}.authentication.AuthenticationManager`,
    {
      from: `${SECURITY}.config.annotation.authentication.configuration.AuthenticationConfiguration`,
      getter: 'getAuthenticationManager',
    },
  ],
]);

/** Why the libraries serve no point of one of their types, and what would make them. */
export function matchesInLibraries(
  context: Context,
  libraries: readonly LibraryBeans[],
  type: JavaType,
  point: Point,
  consumer: Bean,
): NearMatch[] {
  const wanted = classOf(erasure(type));
  if (!wanted || wanted.isInWorkspace || isNeverSupplied(wanted)) return [];
  const present = uniqueBy(
    libraries.flatMap((one) => one.ofClass(wanted)),
    nameOf,
  ).map((bean): NearMatch =>
    fitOf(bean, type, true)
      ? {
          text: `${bean.library} defines one that is named "${nameOf(bean)}".`,
          fixes: () => qualify(context.program, point, bean),
        }
      : { text: `${bean.library} defines "${nameOf(bean)}" as ${bean.key.label}, which is no ${typeLabel(type)}.` },
  );
  if (present.length > 0 || context.lineage.some((one) => one.ofClass(wanted).length > 0)) return present;
  const enabler = context.launch.test && LIBRARIES.testBeans.get(wanted.qualifiedName);
  if (enabler && !context.launch.autoConfiguring?.some((name) => name.endsWith(`.${enabler}`)))
    return [{ cause: `the test lacks @${enabler}`, text: `Add @${enabler} to the test.` }];
  const refused = uniqueBy(
    libraries.flatMap((one) => one.refused(wanted)),
    ({ holder }) => holder,
  ).map(ofRefused);
  if (refused.length > 0) return refused;
  const starter = context.excludedAutoConfigurations && starterFor(context, libraries, wanted);
  if (!starter) return [ofUndefined(context, wanted, point, consumer)];
  const artifact = starter.replace(/.*:/, '');
  return [
    {
      cause: `it is auto-configured only with ${artifact}, which the build does not have`,
      text: `Add the dependency ${starter}, or define the bean.`,
      fixes: () => addDependency(context, starter),
    },
  ];
}

function ofRefused({ holder, condition }: Refused): NearMatch {
  if (!condition)
    return {
      cause: `${holder}, which defines it, is excluded`,
      text: `${holder} is excluded from auto-configuration.`,
    };
  if (condition.strings('resources').some((location) => location.includes(BUILD_INFO))) {
    return {
      cause: `the build writes no ${BUILD_INFO}`,
      text: 'Add the goal build-info to spring-boot-maven-plugin, or springBoot { buildInfo() } to the Gradle build.',
    };
  }
  const reason = `${holder} defines one only under ${conditionLabel(condition.annotation)}, which does not hold`;
  return { cause: reason, text: `${reason}.` };
}

function ofUndefined(context: Context, wanted: JavaClass, point: Point, consumer: Bean): NearMatch {
  const { name, qualifiedName } = wanted;
  const published = PUBLISHED.get(qualifiedName);
  const making = published && {
    parameters: [{ type: published.from, name: 'configuration' }],
    throws: 'java.lang.Exception',
    result: code.call(code.variable('configuration'), published.getter),
  };
  const fixes = (): Fix[] => (usualValueOf(wanted) ? [] : defineMethod(context, consumer, point, wanted, making));
  const source = published ? ` that takes it from ${published.from.replace(/.*\./, '')}` : '';
  return { text: `No library on the class path defines a bean of ${name}. Write a @Bean method${source}.`, fixes };
}

/** The smallest starter that brings the definition, or the class that a definition waits for. */
function starterFor(
  { program, launch }: Context,
  libraries: readonly LibraryBeans[],
  wanted: JavaClass,
): string | undefined {
  const summary = program.libraries.summaryOf(launch.sourceSet);
  if (!summary) return undefined;
  const isThere = (library: string): boolean =>
    summary.libraries[library]?.packages.every(
      (name) => program.libraries.holdersOf(launch.sourceSet, name).length > 0,
    ) ?? false;
  const awaited = libraries
    .flatMap(({ definitions }) => definitions.flatMap(({ lacking }) => [...lacking]))
    .filter(([element]) =>
      (element.kind === 'method' ? [element] : ownBeanMethods(element)).some(({ returnType }) =>
        wanted.isSame(classOf(returnType)),
      ),
    )
    .flatMap(([, name]) =>
      Object.keys(summary.libraries).filter((library) =>
        summary.libraries[library]?.packages.includes(name.replace(/\.\p{Lu}.*/u, '')),
      ),
    );
  const needed = [...(summary.definers[wanted.qualifiedName] ?? []), ...awaited].filter((library) => !isThere(library));
  return Object.keys(summary.libraries)
    .filter((name) => name.includes('starter') && !name.endsWith('-test'))
    .map((name) => ({ name, brought: broughtBy(summary, name) }))
    .filter(({ brought }) => needed.some((library) => brought.has(library)))
    .sort((a, b) => a.brought.size - b.brought.size)[0]?.name;
}

function broughtBy({ libraries }: SummaryIndex, starter: string): Set<string> {
  return reachable([starter], (name) => libraries[name]?.dependencies.map(([needed]) => needed) ?? []);
}

/** A copy of the build's last dependency on a starter of the same group, so that it has the build's own style and version. */
function addDependency({ program: { workspace }, launch }: Context, starter: string): Fix[] {
  const { manifest: file, build } = launch.sourceSet.project;
  const text = (file && workspace.text(file)) ?? '';
  const [group = '', artifact = ''] = starter.split(':');
  const entries = text.matchAll(
    build === 'maven'
      ? /^[ \t]*<dependency>(?:(?!<dependency>)[^])*?<\/dependency>[ \t]*\r?\n/gm
      : /^[ \t]*(?:implementation|api)\b.*\r?\n/gm,
  );
  const model = [...entries].findLast(
    ([entry]) => entry.includes(group) && /starter/.test(entry) && !/scope|exclusion|optional|\{\s*$/.test(entry),
  );
  if (file === undefined || !model) return [];
  const start = model.index + model[0].length;
  return fix(`Add ${artifact} to the build`, [
    { span: { file, start, end: start, inText: true }, text: model[0].replace(/spring-\w+-starter[\w-]*/, artifact) },
  ]);
}
