import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { descendantsOf, parseXml } from '../../../languages/markup/xml';
import type { SourceSet } from '../../../workspace/types';
import { ANDROID } from '../libraries';

/** Tells whether Android makes a class, because a manifest of the application's own project names it. */
export function manifestOf({ workspace }: JavaProgram, { project }: SourceSet): (owner: JavaClass) => boolean {
  const names = workspace
    .files('/AndroidManifest.xml')
    .filter((file) => workspace.sourceSetOf(file).project === project && !workspace.sourceSetOf(file).test)
    .flatMap((file) => descendantsOf(parseXml(file, workspace.text(file) ?? '').root))
    .filter(({ name }) => ANDROID.components.includes(name))
    .flatMap(({ attributes }) => attributes.filter(({ name }) => name === 'name').map(({ value }) => value));
  return ({ binaryName }) =>
    names.some((name) => binaryName === name || (name.startsWith('.') && binaryName.endsWith(name)));
}
