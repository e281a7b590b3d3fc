import { query } from '../../../../db/query';
import type { Annotation } from '../../../../languages/jvm/annotations';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaFile } from '../../../../languages/jvm/java-file';
import { type JavaProgram, javaProgram } from '../../../../languages/jvm/program';
import { cached, flatMap, groupBy, remembered, uniqueBy } from '../../../../model/collections';
import { literally } from '../../../../model/patterns';
import type { Span } from '../../../../model/span';
import type { SourceSet } from '../../../../workspace/types';
import { FORMER_CONFIGURATIONS } from '../classes/components';
import { MergedAnnotation, allMerged, merged } from '../classes/merged';
import { COMPONENT } from '../../names';
import type { ContextGap } from '../../rules/gaps';
import type { Context } from './context';
import { antPattern } from './resources';
import { runTypeFilter } from './type-filters';

/** Undefined where code decides. */
export type Filter = (declaration: JavaClass) => boolean | undefined;

export interface Scan {
  /** As they are written: each may be a list, and have placeholders. */
  readonly packages: readonly string[];
  /** Each text is one package, as code hands it to the scanner. */
  readonly isLiteral?: boolean;
  readonly span: Span;
  readonly includes?: readonly Filter[];
  readonly excludes?: readonly Filter[];
  readonly ignoresStereotypes?: boolean;
  readonly isLazy?: boolean;
  /** The simple name of its `BeanNameGenerator`. */
  readonly nameGenerator?: string;
}

const INHERITED = 'java.lang.annotation.Inherited';
const STEREOTYPE_ENDINGS =
  'Component|Service|Repository|Controller|Configuration|Advice|Endpoint|Named|ManagedBean|Application|Mapper';

/** The files that may hold a component, so that no other is parsed. */
export function componentFiles({ db }: JavaProgram): ReadonlySet<JavaFile> {
  return db.get(componentFilesOfWorkspace);
}

const componentFilesOfWorkspace = query('Spring component files', (db): ReadonlySet<JavaFile> => {
  const program = javaProgram(db);
  const own = program
    .classesMentioning('@interface')
    .filter((declaration) => declaration.kind === 'annotation' && merged(declaration, COMPONENT));
  const endings = [STEREOTYPE_ENDINGS, FORMER_CONFIGURATIONS, ...own.map(({ name }) => literally(name))];
  return new Set(program.filesMentioning(new RegExp(`@[\\w.]*(${endings.join('|')})\\b`)));
});

/** Matches a package's name with a dot after it, if it is this package or lies below it. */
export function packagePattern(packages: string): RegExp {
  return new RegExp(`^${antPattern(packages, '.')}`);
}

/** For all files or some of them: the classes that were listed so far, by class path and packages. */
const listingsOf = remembered<JavaProgram, Map<ReadonlySet<JavaFile> | undefined, Map<string, readonly JavaClass[]>>>(
  () => new Map(),
);

const byPackage = remembered((files: ReadonlySet<JavaFile>) => groupBy(files, ({ packageName }) => packageName));

/** The classes on a class path in and below some packages, in the order in which Spring lists them. */
export function classesUnder(
  program: JavaProgram,
  from: SourceSet,
  pattern: RegExp,
  among?: ReadonlySet<JavaFile>,
): readonly JavaClass[] {
  return cached(
    cached(listingsOf(program), among, () => new Map<string, readonly JavaClass[]>()),
    `${from.id} ${pattern.source}`,
    () => {
      const order = [...from.visible];
      const isInside = (packageName: string): boolean => pattern.test(`${packageName}.`);
      const isVisible = ({ sourceSet }: JavaFile): boolean => from.visible.has(sourceSet);
      const files = among
        ? flatMap(byPackage(among), ([name, own]) => (isInside(name) ? own : []))
        : program.filesInPackages(isInside);
      const listed = program
        .classesIn(files.filter(isVisible))
        .map((declaration) => ({
          declaration,
          rank: order.indexOf(declaration.sourceSet),
          path: `${declaration.binaryName.replaceAll('.', '/')}.class`,
        }))
        .sort((a, b) => a.rank - b.rank || (a.path < b.path ? -1 : 1));
      return uniqueBy(listed, ({ path }) => path).map(({ declaration }) => declaration);
    },
  );
}

/** The packages that an annotation names, or else that of the class which it is on. */
export function basePackages(found: MergedAnnotation, holder: JavaClass): string[] {
  const named = [
    ...found.strings('basePackages', 'value'),
    ...found.classes('basePackageClasses').map(({ packageName }) => packageName),
  ];
  return named.length > 0 ? named : [holder.packageName];
}

/** Spring fills in placeholders before it splits the list. Undefined if one has no value. */
export function packagesIn(written: string, { environment }: Context): string[] | undefined {
  const text = environment.resolve(written).value;
  return written === '' ? [''] : text === undefined ? undefined : splitPackages(text);
}

/** A scan of packages that are not known finds only components, unless it has filters that include more. */
export function scanGap(reason: string, span: Span, includes: readonly Filter[]): ContextGap {
  return { reason, span, bringsOnly: includes.length === 0 ? 'components' : undefined };
}

export function splitPackages(text: string): string[] {
  return text.split(/[,;\s]+/).filter(Boolean);
}

export function filtersOf(annotations: readonly Annotation[]): Filter[] {
  return annotations.flatMap((annotation) => {
    const filter = new MergedAnnotation(annotation);
    const type = filter.constantName('type') ?? 'ANNOTATION';
    return [...filter.classes('classes', 'value'), ...filter.strings('pattern')].map((subject) =>
      filterOf(type, subject),
    );
  });
}

export function filterOf(type: string, subject: JavaClass | string): Filter {
  if (typeof subject === 'string') {
    const pattern = regexOf(type === 'ASPECTJ' ? aspectPattern(subject) : subject);
    return ({ binaryName }) => pattern?.test(binaryName);
  }
  if (type === 'ASSIGNABLE_TYPE') return (declaration) => declaration.isSubclassOf(subject);
  if (type === 'ANNOTATION') {
    const holdersOf = (declaration: JavaClass): readonly JavaClass[] =>
      subject.annotation(INHERITED) ? declaration.lineage : [declaration];
    return (declaration) =>
      holdersOf(declaration)
        .flatMap(allMerged)
        .some(({ annotation }) => annotation.type.isSame(subject));
  }
  // Boot's own two filters act on test classes and auto-configurations only.
  return (declaration) =>
    !subject.packageName.startsWith('org.springframework.boot') && runTypeFilter(subject, declaration);
}

/** Only a plain type pattern is understood. */
function aspectPattern(pattern: string): string | undefined {
  return /^[\w.*]+$/.test(pattern)
    ? pattern.replace(/\.\.|\.|\*/g, (mark) => (mark === '*' ? '\\w*' : mark === '.' ? '\\.' : '\\.(?:.*\\.)?'))
    : undefined;
}

function regexOf(source: string | undefined): RegExp | undefined {
  try {
    return source === undefined ? undefined : new RegExp(`^(?:${source})$`);
  } catch {
    return undefined;
  }
}
