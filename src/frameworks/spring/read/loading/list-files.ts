import { SAME_ITEMS } from '../../../../db/equality';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { parseProperties } from '../../../../languages/markup/properties';
import { uniqueBy } from '../../../../model/collections';
import type { SourceSet } from '../../../../workspace/types';
import { type MergedAnnotation, everyMerged, merged } from '../classes/merged';
import { AUTO_CONFIGURATION, ENABLE_AUTO_CONFIGURATION } from '../../names';
import { Version } from '../classes/version';
import { classPathQuery } from '../../../shared/jvm/class-path-queries';
import type { Context } from './context';

const FACTORIES_FILE = 'META-INF/spring.factories';
const PACKAGE = 'org.springframework.boot.autoconfigure';

type ListFileReader = (path: string) => readonly string[];

/** The workspace's auto-configurations on a context's class path, in the order in which Boot applies them. */
export function ownAutoConfigurations({ program, launch }: Context): readonly JavaClass[] {
  return ownInOrder(program, launch.sourceSet, null);
}

const ownInOrder = classPathQuery<null, JavaClass[]>(
  'Spring auto-configurations',
  (program, sourceSet) => inBootOrder(listed(program, sourceSet, workspaceReader(program, sourceSet))),
  SAME_ITEMS,
);

/** Those of the jars, and those that some annotations, given by their binary names, add. */
export function libraryAutoConfigurations(
  program: JavaProgram,
  sourceSet: SourceSet,
  annotations: readonly string[],
  hasOnlyListed: boolean,
): JavaClass[] {
  const added = annotations.flatMap((annotation) => listedUnder(program, sourceSet, annotation));
  return inBootOrder(
    hasOnlyListed ? added : [...listed(program, sourceSet, libraryReader(program, sourceSet)), ...added],
  );
}

/** The classes that the jars list for an annotation or an interface, in either kind of file. */
export function listedUnder(program: JavaProgram, sourceSet: SourceSet, key: string): JavaClass[] {
  const read = libraryReader(program, sourceSet);
  return [...new Set([...imports(read, key), ...factories(read, key)])].map((name) =>
    program.classNamed(name, sourceSet),
  );
}

/** By name, then by `@AutoConfigureOrder`, and then each after those that it must follow. */
export function inBootOrder(unordered: readonly JavaClass[]): JavaClass[] {
  const orderOf = (declaration: JavaClass): number => {
    const [value] = merged(declaration, `${PACKAGE}.AutoConfigureOrder`)?.values('value') ?? [];
    return value?.kind === 'constant' ? Number(value.value) : 0;
  };
  const classes = uniqueBy(unordered, ({ id }) => id).sort(
    (a, b) => orderOf(a) - orderOf(b) || (a.binaryName < b.binaryName ? -1 : 1),
  );
  const namesIn = (found: MergedAnnotation, literals: string, names: string): string[] => [
    ...found.classes(literals).map(({ binaryName }) => binaryName),
    ...found.strings(names),
  ];
  const related = (declaration: JavaClass, side: 'After' | 'Before'): string[] => [
    ...everyMerged(declaration, `${PACKAGE}.AutoConfigure${side}`).flatMap((found) => namesIn(found, 'value', 'name')),
    ...everyMerged(declaration, AUTO_CONFIGURATION).flatMap((found) =>
      namesIn(found, side.toLowerCase(), `${side.toLowerCase()}Name`),
    ),
  ];
  const earlier = new Map(classes.map((one) => [one.binaryName, related(one, 'After')]));
  for (const one of classes) for (const later of related(one, 'Before')) earlier.get(later)?.push(one.binaryName);
  const waiting = new Map(classes.map((one) => [one.binaryName, one]));
  const ordered: JavaClass[] = [];
  const place = (name: string): void => {
    const declaration = waiting.get(name);
    if (!declaration) return;
    waiting.delete(name);
    earlier.get(name)?.forEach(place);
    ordered.push(declaration);
  };
  for (const { binaryName } of classes) place(binaryName);
  return ordered;
}

/** The classes that the workspace's `spring.factories` files list under a key. */
export function ownFactories(context: Context, key: string): JavaClass[] {
  return factories(workspaceReader(context.program, context.launch.sourceSet), key).map((name) =>
    context.program.classNamed(name, context.launch.sourceSet),
  );
}

/** The classes that the workspace lists for a test's annotation, in either kind of file. */
export function ownListedUnder(context: Context, key: string): JavaClass[] {
  const { program, launch } = context;
  const names = imports(workspaceReader(program, launch.sourceSet), key);
  return [...names.map((name) => program.classNamed(name, launch.sourceSet)), ...ownFactories(context, key)];
}

function listed(program: JavaProgram, sourceSet: SourceSet, read: ListFileReader): JavaClass[] {
  const version = new Version(sourceSet);
  return [
    ...(version.isBootAtLeast(2, 7) === false ? [] : imports(read, AUTO_CONFIGURATION)),
    ...(version.isBootAtLeast(3) ? [] : factories(read, ENABLE_AUTO_CONFIGURATION)),
  ].map((name) => program.classNamed(name, sourceSet));
}

function imports(read: ListFileReader, key: string): string[] {
  return read(`META-INF/spring/${key}.imports`).flatMap(
    (text) => text.replace(/#.*|optional:/g, '').match(/\S+/g) ?? [],
  );
}

function libraryReader({ libraries }: JavaProgram, sourceSet: SourceSet): ListFileReader {
  return (path) => libraries.resources(sourceSet, path).map(({ text }) => text);
}

function factories(read: ListFileReader, wanted: string): string[] {
  return read(FACTORIES_FILE)
    .filter((text) => text.includes(wanted))
    .flatMap((text) => parseProperties(FACTORIES_FILE, text))
    .flatMap(({ key, value }) => (key === wanted && value.match(/[^,\s]+/g)) || []);
}

function workspaceReader({ workspace }: JavaProgram, { visible }: SourceSet): ListFileReader {
  return (path) =>
    workspace
      .files(`/${path}`)
      .filter((file) => visible.has(workspace.sourceSetOf(file)))
      .map((file) => workspace.text(file) ?? '');
}
