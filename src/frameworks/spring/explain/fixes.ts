import { camelCase, canNameIn, freeName, nameForKey } from '../../../languages/jvm/editing/names';
import { code } from '../../../languages/jvm/editing/new-code';
import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import type { Fix, TextEdit } from '../../../model/finding';
import { nameOf as fileNameOf } from '../../../workspace/paths';
import { INJECT } from '../../shared/jvm/jsr330';
import { type Making, isTakenForGranted, makingOf } from '../../shared/jvm/making';
import { type Bean, type Point, declaredClassOf, nameOf } from '../model';
import { defaultName, hasStereotype } from '../read/classes/components';
import { AUTOWIRED, BEAN, IMPORT, LAZY, PRIMARY, QUALIFIER } from '../names';
import type { Context } from '../read/loading/context';
import { addStereotype, unmarkedMethods } from './lost-annotations';

/** For edits to text that is no code. */
export function fix(title: string, edits: readonly TextEdit[] | undefined): Fix[] {
  return edits?.length ? [{ title, edits }] : [];
}

/** Adds a class to an annotation that lists classes, on a configuration of the context. */
export function listClass(context: Context, consumer: Bean, annotation: string, listed: JavaClass): Fix[] {
  const { editing } = context.program;
  const holder = configurationOf(context, consumer, listed, true);
  if (!holder) return [];
  const written = holder.annotation(annotation);
  const literal = code.classLiteral(listed.rawType);
  const edited = written
    ? editing.addToAnnotationList(written.span, 'value', literal)
    : editing.addAnnotation(holder.nameSpan, code.annotation(annotation, { value: code.array([literal]) }));
  return edited.fix(`Add ${listed.name} to @${annotation.replace(/^.*\./, '')} on ${holder.name}`);
}

/** Makes a bean of a class: by a stereotype where a scan would find it, and else by an import. */
export function defineClass(context: Context, consumer: Bean, declaration: JavaClass, point?: Point): Fix[] {
  const isFound = context.isScanned(declaration.packageName) && !hasStereotype(declaration, context.version);
  if (isFound) return addStereotype(context, declaration, point);
  return [...listClass(context, consumer, IMPORT, declaration), ...defineInXml(context, declaration)];
}

/** Adds a `<bean>` at the end of the first file that the context loads. */
function defineInXml({ program: { workspace }, xmlFiles: [file] }: Context, declaration: JavaClass): Fix[] {
  const text = file === undefined ? '' : (workspace.text(file) ?? '');
  const start = text.lastIndexOf('</beans>');
  if (file === undefined || start < 0) return [];
  const indent = /^([ \t]+)<bean\b/m.exec(text)?.[1] ?? '  ';
  const element = `${indent}<bean id="${defaultName(declaration)}" class="${declaration.binaryName}"/>${text.includes('\r\n') ? '\r\n' : '\n'}`;
  return fix(`Define ${declaration.name} in ${fileNameOf(file)}`, [
    { span: { file, start, end: start, inText: true }, text: element },
  ]);
}

/** The last resort for a point that nothing serves. */
export function makeOptional({ editing }: JavaProgram, point: Point): Fix[] {
  const { variable } = point;
  if (
    !variable ||
    !takesAnnotations(point) ||
    point.beanName !== undefined ||
    classOf(variable.type) !== classOf(point.type)
  )
    return [];
  const title = `Make ${variable.name} optional`;
  if (editing.isKotlin(variable.span.file)) return editing.makeNullable(variable).fix(title);
  if (isTakenForGranted(variable)) return [];
  const written = variable.annotation(AUTOWIRED);
  const annotation = code.annotation(AUTOWIRED, { required: code.constant(false) });
  if (written) return editing.replaceAnnotation(written.span, annotation).fix(title);
  return variable.kind === 'parameter' ? editing.addAnnotation(variable.nameSpan, annotation).fix(title) : [];
}

/** Adds a bean method, under the name that the point asks for. */
export function defineMethod(context: Context, consumer: Bean, point: Point, type: JavaClass, given?: Making): Fix[] {
  // The method is there already, and lacks only its annotation.
  if (unmarkedMethods(context, type.rawType, point).length > 0) return [];
  const holder = configurationOf(context, consumer, type);
  const making = holder && (given ?? makingOf(type.rawType, holder));
  // What one test lacks is no reason to change the application.
  if (!making || (context.launch.test && !holder.sourceSet.test)) return [];
  const wanted = point.beanName ?? point.qualifiers?.find((one) => one.is(QUALIFIER))?.string();
  const taken = [...context.beans.flatMap(({ aliases }) => aliases), ...holder.methods.map(({ name }) => name)];
  const name = freeName(wanted === undefined ? nameForKey(type.rawType) : camelCase(wanted), taken);
  // A holder that is injected itself could not be made before the bean.
  const isStatic =
    holder.constructors.some(({ parameters }) => parameters.length > 0) ||
    [...holder.fields, ...holder.methods].some((member) => member.annotation(AUTOWIRED, ...INJECT));
  return context.program.editing
    .addMethod(holder, {
      ...making,
      annotations: [wanted === undefined || wanted === name ? code.annotation(BEAN) : code.named(BEAN, wanted)],
      name,
      returns: type.rawType,
      isStatic,
      isJvmStatic: isStatic,
    })
    .fix(`Add a @Bean method for ${type.name} to ${holder.name}`);
}

/** Has a point ask for a bean by name, in place of the qualifier that it has. */
export function qualify({ editing }: JavaProgram, point: Point, bean: Bean): Fix[] {
  const [old] = point.qualifiers ?? [];
  const annotation = code.named(QUALIFIER, nameOf(bean));
  if (!old && !takesAnnotations(point)) return [];
  const edited = old ? editing.replaceAnnotation(old.span, annotation) : editing.addAnnotation(point.span, annotation);
  return edited.fix(`Qualify it as "${nameOf(bean)}"`);
}

export function makePrimary({ editing }: JavaProgram, { name, origin, span }: Bean): Fix[] {
  return span && (origin === 'scanned' || origin === 'method')
    ? editing.addAnnotation(span, code.annotation(PRIMARY)).fix(`Make ${name} @Primary`)
    : [];
}

/** A lazy proxy needs a type that can be subclassed, and a point that is served by type. */
export function makeLazy(program: JavaProgram, point: Point): Fix[] {
  const type = classOf(point.type);
  const isUsedAtOnce = classOf(point.variable?.type) !== type || point.variable?.annotation(LAZY) !== undefined;
  if (
    !type ||
    isUsedAtOnce ||
    type.has('final') ||
    type.kind === 'record' ||
    point.optional ||
    !takesAnnotations(point)
  )
    return [];
  return program.editing.addAnnotation(point.span, code.annotation(LAZY)).fix(`Inject ${point.name} lazily with @Lazy`);
}

/** Only a method that uses nothing of its object can do without it. */
export function makeStatic(program: JavaProgram, method: JavaMethod): Fix[] {
  const { owner, name, span, typeParameters } = method;
  const members = withSupertypes(owner)
    .flatMap(({ fields, methods }) => [...fields, ...methods])
    .filter(({ isStatic }) => !isStatic);
  const isFree =
    owner.lineage.every(({ isInWorkspace }) => isInWorkspace) &&
    !owner.isInterface &&
    !method.annotation('java.lang.Override') &&
    !program.index.has(method, { names: ['this', 'super', ...members.map((member) => member.name)] }) &&
    // Spring does not intercept the calls of a static method.
    program.index.callsOf(name, [owner]).length === 0;
  const title = program.editing.isKotlin(span.file) ? `Move ${name} to a companion object` : `Make ${name} static`;
  return isFree && typeParameters.length === 0 ? program.editing.makeStatic(method).fix(title) : [];
}

/** Lombok does not copy an annotation from a field to its constructor unless it is told to. */
function takesAnnotations({ variable }: Point): boolean {
  return variable !== undefined && !(variable.kind === 'parameter' && variable.method.generatedBy === 'lombok');
}

/** The class that the context starts from, or else the consumer's own, as Spring reads any component as a configuration. */
export function configurationOf(
  context: Context,
  consumer: Bean,
  named: JavaClass,
  annotates = false,
): JavaClass | undefined {
  // What one test lacks is no reason to change the application.
  const { test } = context.launch;
  if (test && annotates && context.launch.isBoot) return test.declaration;
  const roots = context.launch.sources.flatMap((source) => (source.kind === 'class' ? [source.declaration] : []));
  const own = [consumer.method?.owner, declaredClassOf(consumer)].filter(() => consumer.kind !== 'entry');
  const isLoaded = (holder: JavaClass): boolean => context.ofClass(holder).length > 0;
  return context.readsAnnotations
    ? [...roots, ...own].find(
        (holder) => holder?.isInWorkspace && holder !== named && isLoaded(holder) && canNameIn(holder, named),
      )
    : undefined;
}
