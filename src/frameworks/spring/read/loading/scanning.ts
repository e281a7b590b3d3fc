import { SAME_DATA, SAME_ITEMS } from '../../../../db/equality';
import { query } from '../../../../db/query';
import type { Annotation } from '../../../../languages/jvm/annotations';
import type { CodeQuestion } from '../../../../languages/jvm/index/questions';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaFile } from '../../../../languages/jvm/java-file';
import { type JavaProgram, javaProgram } from '../../../../languages/jvm/program';
import { uniqueBy } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import type { SourceSet } from '../../../../workspace/types';
import { FORMER_CONFIGURATIONS, isRepository } from '../classes/components';
import { MergedAnnotation, allMerged, merged } from '../classes/merged';
import { COMPONENT } from '../../names';
import type { ContextGap } from '../../rules/gaps';
import { classPathQuery } from '../../../shared/jvm/class-path-queries';
import type { Context } from './context';
import { antPattern } from '../../../shared/jvm/resources';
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
  /** It asks the filters that a Boot test registers. */
  readonly hasTypeExcludeFilter?: boolean;
  readonly ignoresStereotypes?: boolean;
  readonly isLazy?: boolean;
  /** The simple name of its `BeanNameGenerator`. */
  readonly nameGenerator?: string;
}

const INHERITED = 'java.lang.annotation.Inherited';
const STEREOTYPES =
  'Component Service Repository Controller Configuration Advice Endpoint Named ManagedBean Application Mapper'.split(
    ' ',
  );

/** What a file must have to hold a component, so that no other is parsed. */
export const componentSigns = query(
  'Spring stereotypes',
  (db): CodeQuestion => {
    const own = javaProgram(db)
      .index.annotationTypes()
      .filter((declaration) => merged(declaration, COMPONENT));
    return {
      annotation: [
        ...STEREOTYPES.map((ending) => `*${ending}`),
        ...FORMER_CONFIGURATIONS,
        ...own.map(({ name }) => name),
      ],
    };
  },
  SAME_DATA,
);

/** Matches a package's name with a dot after it, if it is this package or lies below it. */
export function packagePattern(packages: string): RegExp {
  return new RegExp(`^${antPattern(packages, '.')}`);
}

/** Which files are looked into. */
export type Among = 'all' | 'components' | 'repositories' | 'mappers' | 'clients' | 'services' | 'properties';

const SIGNS: Partial<Record<Among, CodeQuestion>> = {
  mappers: { names: 'interface' },
  services: { names: 'interface' },
  clients: { annotation: 'FeignClient' },
  properties: { annotation: 'ConfigurationProperties' },
};

const repositoryFiles = query('Spring repository files', (db): ReadonlySet<JavaFile | undefined> => {
  const { index } = javaProgram(db);
  const direct = [...index.classesExtending('*Repository'), ...index.classesAnnotated('RepositoryDefinition')].filter(
    isRepository,
  );
  return new Set(
    [...direct, ...direct.flatMap((base) => index.subtypesOf(base))].map(({ definition }) => definition?.file),
  );
});

const filesUnder = classPathQuery(
  'Spring scan',
  (program, { visible }, { packages, among }: Listing): JavaFile[] => {
    const { db, index } = program;
    const pattern = packagePattern(packages);
    const signs = among === 'components' ? db.get(componentSigns) : SIGNS[among];
    const marked = signs && index.filesWhere(signs, (one) => visible.has(one));
    const wanted = among === 'repositories' ? db.get(repositoryFiles) : marked && new Set(marked);
    // The scanned package may hold other applications too.
    const markedPackages = marked && new Set(marked.map(({ packageName }) => packageName));
    return program
      .filesInPackages((name) => (markedPackages?.has(name) ?? true) && pattern.test(`${name}.`))
      .filter((file) => visible.has(file.sourceSet) && (wanted?.has(file) ?? true));
  },
  SAME_ITEMS,
);

interface Listing {
  readonly packages: string;
  readonly among: Among;
}

const inScanOrder = classPathQuery('Spring scan order', (program, from, listing: Listing): JavaClass[] => {
  const order = [...from.visible];
  const listed = program
    .classesIn(filesUnder(program, from, listing))
    .map((declaration) => ({
      declaration,
      rank: order.indexOf(declaration.sourceSet),
      path: `${declaration.binaryName.replaceAll('.', '/')}.class`,
    }))
    .sort((a, b) => a.rank - b.rank || (a.path < b.path ? -1 : 1));
  return uniqueBy(listed, ({ path }) => path).map(({ declaration }) => declaration);
});

/** The classes on a class path in and below some packages, in the order in which Spring lists them. */
export function classesUnder(
  program: JavaProgram,
  from: SourceSet,
  packages: string,
  among: Among,
): readonly JavaClass[] {
  // So that the asker reports the syntax errors of these files.
  program.classesIn(filesUnder(program, from, { packages, among }));
  return inScanOrder(program, from, { packages, among });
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

export function filtersOf(program: JavaProgram, annotations: readonly Annotation[]): Filter[] {
  return annotations.flatMap((annotation) => {
    const filter = new MergedAnnotation(annotation);
    const type = filter.constantName('type') ?? 'ANNOTATION';
    return [...filter.classes('classes', 'value'), ...filter.strings('pattern')].map((subject) =>
      filterOf(program, type, subject),
    );
  });
}

export function filterOf(program: JavaProgram, type: string, subject: JavaClass | string): Filter {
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
    !subject.packageName.startsWith('org.springframework.boot') && runTypeFilter(program, subject, declaration);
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
