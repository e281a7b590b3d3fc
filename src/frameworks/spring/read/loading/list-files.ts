import type { JavaClass } from '../../../../languages/jvm/java-class';
import { parseProperties } from '../../../../languages/markup/properties';
import { everyMerged } from '../classes/merged';
import { AUTO_CONFIGURATION, ENABLE_AUTO_CONFIGURATION } from '../../names';
import type { Context } from './context';

const IMPORTS_FILE = `META-INF/spring/${AUTO_CONFIGURATION}.imports`;
const FACTORIES_FILE = 'META-INF/spring.factories';
const PACKAGE = 'org.springframework.boot.autoconfigure';

type ListFileReader = (path: string) => readonly string[];

/** The workspace's auto-configurations on a context's class path, in the order in which Boot applies them. */
export function ownAutoConfigurations(context: Context): JavaClass[] {
  const classes = listed(context, workspaceReader(context));
  const related = (declaration: JavaClass, side: 'After' | 'Before'): JavaClass[] => [
    ...everyMerged(declaration, `${PACKAGE}.AutoConfigure${side}`).flatMap((found) => found.classes('value')),
    ...everyMerged(declaration, AUTO_CONFIGURATION).flatMap((found) => found.classes(side.toLowerCase())),
  ];
  const [entered, ordered] = [new Set<JavaClass>(), [] as JavaClass[]];
  const place = (declaration: JavaClass): void => {
    if (entered.has(declaration)) return;
    entered.add(declaration);
    classes
      .filter(
        (other) => related(declaration, 'After').includes(other) || related(other, 'Before').includes(declaration),
      )
      .forEach(place);
    ordered.push(declaration);
  };
  classes.forEach(place);
  return ordered;
}

/** Those of the jars that are on disk. */
export function libraryAutoConfigurations(context: Context): JavaClass[] {
  return listed(context, (path) =>
    context.program.libraries.resources(context.launch.sourceSet, path).map(({ text }) => text),
  );
}

/** The classes that the workspace's `spring.factories` files list under a key. */
export function ownFactories(context: Context, key: string): JavaClass[] {
  return factories(workspaceReader(context), key).map((name) =>
    context.program.classNamed(name, context.launch.sourceSet),
  );
}

function listed({ program, version, launch }: Context, read: ListFileReader): JavaClass[] {
  const names = [
    ...(version.isBootAtLeast(2, 7) === false
      ? []
      : read(IMPORTS_FILE).flatMap((text) => text.replace(/#.*/g, '').match(/\S+/g) ?? [])),
    ...(version.isBootAtLeast(3) ? [] : factories(read, ENABLE_AUTO_CONFIGURATION)),
  ];
  return [...new Set(names)].sort().map((name) => program.classNamed(name, launch.sourceSet));
}

function factories(read: ListFileReader, wanted: string): string[] {
  return read(FACTORIES_FILE)
    .flatMap((text) => parseProperties(FACTORIES_FILE, text))
    .flatMap(({ key, value }) => (key === wanted && value.match(/[^,\s]+/g)) || []);
}

function workspaceReader({ program: { workspace }, launch }: Context): ListFileReader {
  return (path) =>
    workspace
      .files(`/${path}`)
      .filter((file) => launch.sourceSet.visible.has(workspace.sourceSetOf(file)))
      .map((file) => workspace.text(file) ?? '');
}
