import { withSupertypes } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type XmlElement, attributeOf } from '../../../../languages/markup/xml';
import { type Point, faultPoint, keyOf } from '../../model';
import { isConcrete } from '../classes/components';
import { isAnywhere } from '../../../shared/jvm/class-path-queries';
import { activeLibraries } from './class-path';
import type { Context } from './context';
import { type Setting, settersNamed } from './xml-settings';

/** Why Spring cannot make a class as a `<bean>` and its parents in `chain` describe it. */
export function definitionFaults(
  context: Context,
  declaration: JavaClass,
  chain: readonly XmlElement[],
  settings: readonly Setting[],
): Point[] {
  const { name, qualifiedName, rawType } = declaration;
  const written = chain.map((element) => attributeOf(element, 'class')).find(Boolean);
  if (!written) return [];
  if (!declaration.isInWorkspace) {
    if (!isMisspelt(context, declaration)) return [];
    const fault = faultPoint(keyOf(rawType), written.span, `There is no class ${qualifiedName}.`, 'invalid-binding');
    // A library or a code generator may add to a package of the workspace.
    return [activeLibraries(context.launch.sourceSet).length > 0 ? { ...fault, demand: 'possible' } : fault];
  }
  const isSubclassed = chain.some(({ children }) => children.some((child) => child.name.endsWith('-method')));
  if (declaration.isAbstract && !isConcrete(declaration) && !isSubclassed) {
    return [
      faultPoint(
        keyOf(rawType),
        written.span,
        `${name} is ${declaration.isInterface ? 'an interface' : 'abstract'}, so Spring cannot make it.`,
        'invalid-binding',
      ),
    ];
  }
  const lacksSetter = ({ isArgument, name: property = '' }: Setting): boolean =>
    !isArgument && /^\w+$/.test(property) && settersNamed(declaration, property).length === 0;
  return (hasAllMethodsInSource(declaration) ? settings.filter(lacksSetter) : []).map(({ name: property, span }) =>
    faultPoint(keyOf(rawType), span, `${name} has no setter for the property "${property}".`),
  );
}

/** It would be in a package of the workspace, which has no such class. */
function isMisspelt({ program, launch: { sourceSet } }: Context, { origin, packageName, name }: JavaClass): boolean {
  return (
    origin === 'absent' &&
    program.filesInPackages((one) => one === packageName).some((file) => sourceSet.visible.has(file.sourceSet)) &&
    !program.index.unreadCodeNaming(name, sourceSet) &&
    !program.db.get(isAnywhere, [{ names: name }, { string: `*${name}*` }])
  );
}

function hasAllMethodsInSource(declaration: JavaClass): boolean {
  return withSupertypes(declaration).every((one) =>
    one.isInWorkspace
      ? !one.damage && !one.definition?.file?.imports.some((imported) => imported.name.startsWith('lombok.'))
      : !declaration.lineage.includes(one),
  );
}
