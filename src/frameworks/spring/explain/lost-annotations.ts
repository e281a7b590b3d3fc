import { type NewAnnotation, code } from '../../../languages/jvm/editing/new-code';
import { isAssignable } from '../../../languages/jvm/hierarchy';
import { isAmong } from '../../../languages/jvm/index/questions';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaType, classOf } from '../../../languages/jvm/types';
import { groupBy } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import { type Point, declaredClassOf } from '../model';
import { BEAN, COMPONENT, CONFIGURATION, QUALIFIER } from '../names';
import { defaultName, hasStereotype, isConcrete, ownBeanMethods } from '../read/classes/components';
import { merged } from '../read/classes/merged';
import type { Context } from '../read/loading/context';
import type { NearMatch } from './near-matches';

/** Code that would define a bean if it had an annotation. */

const STEREOTYPE = 'org.springframework.stereotype';
const STEREOTYPES = [`${STEREOTYPE}.Service`, `${STEREOTYPE}.Repository`, `${STEREOTYPE}.Controller`, COMPONENT];
const ENABLERS = ['*Scan', 'Enable*', 'Import'];
const MOST_ENABLERS = 3;
const MAPSTRUCT_MAPPER = 'org.mapstruct.Mapper';
const MYBATIS_MAPPER = 'org.apache.ibatis.annotations.Mapper';

/** The methods of the context's configurations that return the type, and lack `@Bean`. */
export function unmarkedMethods(context: Context, type: JavaType, point: Point): NearMatch[] {
  const { editing, index } = context.program;
  const holders = new Set(context.beans.map(declaredClassOf).filter((one) => one?.isInWorkspace));
  return [...holders]
    .flatMap((one) => (one && (merged(one, CONFIGURATION) || ownBeanMethods(one).length > 0) ? one.methods : []))
    .filter(({ visibility, isAbstract, generatedBy }) => visibility !== 'private' && !isAbstract && !generatedBy)
    .filter((method) => method.returnType.kind === 'class' && isAssignable(method.returnType, type))
    .filter((method) => !method.syntax.accessorOf && !method.has('override'))
    .filter((method) => !merged(method, BEAN) && !method.annotation('java.lang.Override'))
    .filter(({ name, owner }) => !/^get\p{Lu}/u.test(name) || index.callsOf(name, [owner]).length === 0)
    .map(({ owner, name, nameSpan }) => ({
      text: `${owner.name}.${name} returns one, but has no @Bean.`,
      span: nameSpan,
      isLikely: true,
      fixes: () =>
        editing.addAnnotation(nameSpan, namedFor(point, BEAN, name)).fix(`Annotate ${owner.name}.${name} with @Bean`),
    }));
}

/** The classes that a scan passes over, though they have a `@Bean` method for the type. */
export function unmarkedConfigurations(context: Context, type: JavaType): NearMatch[] {
  const { program } = context;
  const name = classOf(type)?.name ?? '';
  return program
    .classesIn(program.index.filesWhere({ annotation: 'Bean', names: name }))
    .filter((one) => isPassedOver(context, one))
    .filter((one) => ownBeanMethods(one).some(({ returnType }) => isAssignable(returnType, type)))
    .map((one) => ({
      text: `${one.name} has a @Bean method for it, but no @Configuration.`,
      span: one.nameSpan,
      isLikely: !one.sourceSet.test,
      fixes: () => addStereotype(context, one),
    }));
}

/** Loads a class that a scan passes over, and whose annotations would bring in more beans. The trial tells if it is the one. */
export function loadEnablers(context: Context): Fix[] {
  return context.program.index
    .classesAnnotated(ENABLERS)
    .filter((one) => isPassedOver(context, one) && !one.sourceSet.test && ownBeanMethods(one).length === 0)
    .slice(0, MOST_ENABLERS)
    .flatMap((one) => addStereotype(context, one));
}

/** Adds the stereotype that the class's file imports, or else the one that classes like it have. */
export function addStereotype({ program }: Context, declaration: JavaClass, point?: Point): Fix[] {
  const suffixOf = ({ name }: JavaClass): string | undefined => /\p{Lu}\p{Ll}+(?=(Impl)?$)/u.exec(name)?.[0];
  const suffix = suffixOf(declaration);
  const alike = neighboursOf(declaration).filter((one) => suffixOf(one) === suffix);
  const used = alike.flatMap((one) => one.annotation(...STEREOTYPES)?.type.qualifiedName ?? []);
  const [commonest] = [...groupBy(used, String).values()].sort((a, b) => b.length - a.length)[0] ?? [];
  const stereotype =
    ownBeanMethods(declaration).length > 0 || declaration.annotations.some(({ name }) => isAmong(name, ENABLERS))
      ? CONFIGURATION
      : (unusedImport(declaration, STEREOTYPES) ??
        commonest ??
        STEREOTYPES.find((name) => name === `${STEREOTYPE}.${suffix}`) ??
        COMPONENT);
  return program.editing
    .addAnnotation(declaration.nameSpan, namedFor(point, stereotype, defaultName(declaration)))
    .fix(`Annotate ${declaration.name} with @${stereotype.replace(/.*\./, '')}`);
}

/** An abstract type without an implementation that its imports, its methods or its neighbours show to be a mapper. */
export function unmarkedMapper({ program }: Context, declaration: JavaClass): NearMatch[] {
  const mappers = [MAPSTRUCT_MAPPER, MYBATIS_MAPPER];
  if (!declaration.isAbstract || declaration.annotation(...mappers) || program.subclassesOf(declaration).length > 0)
    return [];
  const packages = declaration.methods.flatMap(({ annotations }) => annotations.map(({ type }) => type.packageName));
  const peers = declaration.name.endsWith('Mapper') ? neighboursOf(declaration) : [];
  const mapper =
    unusedImport(declaration, mappers) ??
    mappers.find((name) => packages.some((one) => name === `${one}.Mapper`)) ??
    mappers.find((name) => peers.some((one) => one.annotation(name)));
  if (!mapper) return [];
  const { name, nameSpan: span } = declaration;
  const annotation = code.annotation(
    mapper,
    mapper === MAPSTRUCT_MAPPER ? { componentModel: code.constant('spring') } : {},
  );
  return [
    {
      text: `${name} looks like a mapper, but has no @Mapper.`,
      span,
      isLikely: true,
      fixes: () => program.editing.addAnnotation(span, annotation).fix(`Annotate ${name} with @Mapper`),
    },
  ];
}

/** The annotation names its bean if the point asks for another name than the default. */
function namedFor(point: Point | undefined, annotation: string, byDefault: string): NewAnnotation {
  const name = point?.beanName ?? point?.qualifiers?.find((one) => one.is(QUALIFIER))?.string();
  return name === undefined || name === byDefault ? code.annotation(annotation) : code.named(annotation, name);
}

function isPassedOver(context: Context, declaration: JavaClass): boolean {
  return (
    context.launch.sourceSet.visible.has(declaration.sourceSet) &&
    context.isScanned(declaration.packageName) &&
    isConcrete(declaration) &&
    !hasStereotype(declaration, context.version) &&
    context.ofClass(declaration).length === 0
  );
}

function unusedImport({ definition }: JavaClass, among: readonly string[]): string | undefined {
  const file = definition?.file;
  return file?.imports.find(
    ({ name }) => among.includes(name) && !file.allClasses().some((one) => one.annotation(name)),
  )?.name;
}

function neighboursOf({ program, packageName }: JavaClass): JavaClass[] {
  return program.classesIn(program.filesInPackages((name) => name === packageName));
}
