import { cached } from '../../model/collections';
import { memberClass } from './class-registry';
import type { JavaClass } from './java-class';
import type { JavaFile } from './java-file';
import { BUILT_INS } from './kotlin/built-ins';
import { inferType } from './kotlin/inference';
import { companionOf, findAlias } from './kotlin/top-level';
import { resolveKotlinType, withoutKotlinPackage } from './kotlin/types';
import type { JavaMethod } from './members';
import type { ImportSyntax, TypeSyntax } from './syntax/declarations';
import { type JavaType, type TypeVariable, classOf, classType } from './types';

/** What a type's name means at a place. */

/** A name in capitals up to this length, such as `UUID`, is taken for a class's and not a constant's. */
const ACRONYM = 4;

const BOXES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    int: 'Integer',
    long: 'Long',
    short: 'Short',
    byte: 'Byte',
    double: 'Double',
    float: 'Float',
    boolean: 'Boolean',
    char: 'Character',
    void: 'Void',
  }),
);

export function resolveTypeSyntax(syntax: TypeSyntax, place: JavaClass, method?: JavaMethod): JavaType {
  if (syntax.inferredFrom) return inferType(syntax.inferredFrom, place, method);
  if (place.isKotlin) return resolveKotlinType(syntax, place, method);
  const resolve = (inner: TypeSyntax): JavaType => resolveTypeSyntax(inner, place, method);
  if (syntax.kind === 'array') return { kind: 'array', element: resolve(syntax.element) };
  if (syntax.kind === 'wildcard')
    return { kind: 'wildcard', bound: syntax.bound && resolve(syntax.bound), isSuper: syntax.isSuper };
  const simple = primitiveNamed(syntax.name, place) ?? typeVariable(syntax.name, place, method);
  if (simple) return simple;
  const declaration = resolveClassName(syntax.name, place, method);
  return syntax.args.length === 0 ? declaration.rawType : classType(declaration, ...syntax.args.map(resolve));
}

export function primitiveNamed(name: string, { program, sourceSet }: JavaClass): JavaType | undefined {
  const box = BOXES.get(name);
  return box === undefined
    ? undefined
    : { kind: 'primitive', name, box: program.classes.inLibrary('java.lang', box, sourceSet).rawType };
}

export function resolveClassName(name: string, place: JavaClass, method?: JavaMethod): JavaClass {
  const { classes } = place.program;
  const file = place.definition?.file;
  if (!file) return classes.named(name, place.sourceSet);
  if (!name.includes('.')) return findClass(name, place, method) ?? guessClass(name, place, file);
  const builtIn = file.isKotlin ? BUILT_INS.get(withoutKotlinPackage(name)) : undefined;
  if (builtIn) return classes.named(builtIn.jvmName, file.sourceSet);
  const [first = '', ...members] = name.split('.');
  const found = findClass(first, place, method);
  if (found) return classes.walk(found, members);
  if (!/^\p{Lu}/u.test(first)) return classes.named(name, file.sourceSet, file.path);
  return classes.walk(guessClass(first, place, file), members);
}

/** The class that a simple name surely means, without opening a jar. `method` tells whose local classes are in sight. */
export function findClass(name: string, place: JavaClass, method?: JavaMethod): JavaClass | undefined {
  const near = findClassAround(name, place, method);
  const file = place.definition?.file;
  if (near || !file) return near;
  // An import may lead back here through a supertype's name.
  if (!file.knownNames.has(name))
    file.knownNames.set(name, undefined).set(name, findInFile(name, file, place.isInWorkspace));
  return file.knownNames.get(name);
}

/** The same among the classes around a place, and their members. */
export function findClassAround(name: string, place: JavaClass, method?: JavaMethod): JavaClass | undefined {
  let within: JavaMethod | null | undefined = method;
  for (let around: JavaClass | undefined = place; around; around = around.outer) {
    if (around.name === name && (around.outer || !isHiddenByImport(name, around.definition?.file))) return around;
    const local = around.localNamed(name, within);
    if (local) return local;
    const companion = companionOf(around);
    const member = memberClass(around, name) ?? companion?.nested.find((nested) => nested.name === name);
    if (member) return member;
    within = around.identity.method;
  }
  return undefined;
}

function importOf(name: string, { imports }: JavaFile): ImportSyntax | undefined {
  const ending = `.${name}`;
  return imports.find(
    ({ isWildcard, alias, name: imported }) => !isWildcard && (alias ? alias === name : imported.endsWith(ending)),
  );
}

/** In Kotlin an explicit import beats the file's own top-level class of that name, even inside that class. */
function isHiddenByImport(name: string, file: JavaFile | undefined): boolean {
  return file?.isKotlin === true && importOf(name, file) !== undefined;
}

function findInFile(name: string, file: JavaFile, isInWorkspace: boolean): JavaClass | undefined {
  const {
    program: { classes },
    sourceSet,
    path,
    packageName,
  } = file;
  const own =
    isInWorkspace && !isHiddenByImport(name, file)
      ? file.classes().find((candidate) => candidate.name === name)
      : undefined;
  if (own) return own;
  const aliased = file.isKotlin ? findAlias(name, file) : undefined;
  if (aliased) return classOf(aliased.place.resolveType(aliased.syntax.type));
  const single = importOf(name, file);
  if (single) {
    const builtIn = file.isKotlin ? BUILT_INS.get(withoutKotlinPackage(single.name)) : undefined;
    const imported = classes.named(builtIn?.jvmName ?? single.name, sourceSet, path);
    // Kotlin imports functions and constants in the same way as classes.
    const isClass = file.isKotlin
      ? /^\p{Lu}/u.test(name) && !imported.outer && (/\p{Ll}/u.test(name) || name.length <= ACRONYM)
      : !single.isStatic;
    if (isClass || imported.isInWorkspace || (/^\p{Lu}.*\p{Ll}/u.test(name) && !imported.outer?.isInWorkspace))
      return imported;
  }
  const wildcards = file.imports.filter(({ isWildcard }) => isWildcard).map((imported) => imported.name);
  for (const holder of [packageName, ...wildcards]) {
    const outer = holder !== packageName && isClassName(holder) ? classes.named(holder, sourceSet, path) : undefined;
    const found = outer
      ? outer.isInWorkspace && memberClass(outer, name)
      : classes.inWorkspace(holder, name, sourceSet, path);
    if (found) return found;
  }
  const inOutline = (holder: string): JavaClass | undefined =>
    classes.isOutlined(holder, name) ? classes.inLibrary(holder, name, sourceSet) : undefined;
  const builtIn = file.isKotlin ? BUILT_INS.get(name) : undefined;
  if (
    builtIn &&
    !wildcards.some(
      (holder) => !holder.startsWith('java.') && (inOutline(holder) ?? classes.isOnDisk(holder, name, sourceSet)),
    )
  )
    return classes.named(builtIn.jvmName, sourceSet);
  for (const holder of [packageName, ...wildcards, 'java.lang']) {
    const found = inOutline(holder);
    if (found) return found;
  }
  // Every other import shadows a module's.
  for (const holder of file.modulePackages()) {
    const found = classes.inWorkspace(holder, name, sourceSet, path) ?? inOutline(holder);
    if (found && !wildcards.some((other) => classes.isOnDisk(other, name, sourceSet))) return found;
  }
  return undefined;
}

/** A name that no import gives: it comes by a wildcard or a supertype from a library, or it is generated. */
function guessClass(name: string, place: JavaClass, file: JavaFile): JavaClass {
  const {
    program,
    program: { classes },
    sourceSet,
    packageName,
    path,
  } = file;
  return cached(file.guessedNames, name, () => {
    const holders = [
      packageName,
      ...file.imports.filter(({ isWildcard, isStatic }) => isWildcard && !isStatic).map((imported) => imported.name),
      ...file.modulePackages(),
    ];
    const qualified = (holder: string): string => (holder ? `${holder}.${name}` : name);
    const sure = holders.find(
      (holder) => classes.inWorkspace(holder, name, sourceSet, path, true) ?? classes.isOnDisk(holder, name, sourceSet),
    );
    if (sure !== undefined) return classes.named(qualified(sure), sourceSet, path);
    const inherited = inheritedFromLibrary(name, place);
    if (inherited) return inherited;
    const foreign = holders.filter((holder) => holder !== packageName && !program.hasPackage(holder));
    const shown = foreign.find((holder) => program.index.isUsed(qualified(holder)));
    if (shown !== undefined) return classes.named(qualified(shown), sourceSet, path);
    const likeliest = foreign.find((holder) => !holder.startsWith('java.')) ?? foreign[0] ?? packageName;
    return classes.inLibrary(likeliest, name, sourceSet, holders.map(qualified));
  });
}

function inheritedFromLibrary(name: string, place: JavaClass): JavaClass | undefined {
  for (let around: JavaClass | undefined = place; around; around = around.outer) {
    for (const { declaration } of around.isResolvingSupertypes ? [] : around.ancestors) {
      const member = declaration.isInWorkspace ? undefined : place.program.classes.memberOf(declaration, name);
      if (member?.syntax) return member;
    }
  }
  return undefined;
}

export function typeVariable(
  name: string,
  place: JavaClass,
  method: JavaMethod | null | undefined,
): TypeVariable | undefined {
  const isNamed = (variable: TypeVariable): boolean => variable.name === name;
  const found = method?.typeParameters.find(isNamed) ?? place.typeParameters.find(isNamed);
  return found ?? (place.outer && typeVariable(name, place.outer, place.identity.method));
}

function isClassName(qualifiedName: string): boolean {
  return /\.\p{Lu}[^.]*$/u.test(qualifiedName);
}
