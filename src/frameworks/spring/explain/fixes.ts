import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import type { Fix, TextEdit } from '../../../model/finding';
import type { Span } from '../../../model/span';
import { nameOf as fileNameOf } from '../../../workspace/paths';
import { type Bean, type Point, declaredClassOf, nameOf } from '../model';
import { defaultName } from '../read/classes/components';
import { AUTOWIRED, COMPONENT, IMPORT, LAZY, PRIMARY, QUALIFIER } from '../names';
import type { Context } from '../read/loading/context';

export function fix(title: string, edits: readonly TextEdit[] | undefined): Fix[] {
  return edits?.length ? [{ title, edits }] : [];
}

export function annotate({ editing }: JavaProgram, declaration: Span, annotation: string): TextEdit[] | undefined {
  return editing.withImports(declaration.file, (short) => editing.addAnnotation(declaration, short(annotation)));
}

/** Adds a class to an annotation that lists classes, on a configuration of the context. */
export function listClass(context: Context, consumer: Bean, annotation: string, listed: JavaClass): Fix[] {
  const {
    program,
    program: { editing },
  } = context;
  const holder = configurationOf(context, consumer, listed, true);
  if (!holder) return [];
  const written = holder.annotation(annotation);
  const literal = `${listed.qualifiedName}.class`;
  return fix(
    `Add ${listed.name} to @${annotation.replace(/^.*\./, '')} on ${holder.name}`,
    written
      ? editing.withImports(written.span.file, (short) => editing.addToAttribute(written.span, 'value', short(literal)))
      : annotate(program, holder.nameSpan, `@${annotation}(${literal})`),
  );
}

/** Makes a bean of a class: by a stereotype where a scan would find it, and else by an import. */
export function defineClass(context: Context, consumer: Bean, declaration: JavaClass): Fix[] {
  const isFound =
    context.isScanned(declaration.packageName) &&
    !declaration.annotations.some(({ name }) => /Component|Service|Repository/.test(name));
  if (!isFound) return [...listClass(context, consumer, IMPORT, declaration), ...defineInXml(context, declaration)];
  return fix(
    `Annotate ${declaration.name} with @Component`,
    annotate(context.program, declaration.nameSpan, `@${COMPONENT}`),
  );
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
export function makeOptional(program: JavaProgram, point: Point): Fix[] {
  const { variable } = point;
  const written = variable?.annotation(AUTOWIRED);
  const annotation = `@${AUTOWIRED}(required = false)`;
  if (
    !variable ||
    !takesAnnotations(point) ||
    point.beanName !== undefined ||
    classOf(variable.type) !== classOf(point.type)
  )
    return [];
  return fix(
    `Make ${variable.name} optional`,
    written
      ? program.editing.withImports(written.span.file, (short) =>
          program.editing.replaceAnnotation(written.span, short(annotation)),
        )
      : variable.kind === 'parameter'
        ? annotate(program, point.span, annotation)
        : undefined,
  );
}

/** Adds a bean method that returns an expression. */
export function defineMethod(
  context: Context,
  consumer: Bean,
  type: JavaClass,
  expression: string,
  parameters = '()',
): Fix[] {
  const { editing } = context.program;
  const holder = configurationOf(context, consumer, type);
  const method = `@org.springframework.context.annotation.Bean\nstatic ${type.qualifiedName} ${type.name.replace(/^./, (first) => first.toLowerCase())}${parameters} {\n\treturn ${expression};\n}`;
  return fix(
    `Add a @Bean method for ${type.name} to ${holder?.name}`,
    holder && editing.withImports(holder.span.file, (short) => editing.addMember(holder.span, short(method))),
  );
}

/** Has a point ask for a bean by name, in place of the qualifier that it has. */
export function qualify(program: JavaProgram, point: Point, bean: Bean): Fix[] {
  const { editing } = program;
  const [old] = point.qualifiers ?? [];
  const annotation = `@${QUALIFIER}(${JSON.stringify(nameOf(bean))})`;
  if (!old && !takesAnnotations(point)) return [];
  return fix(
    `Qualify it as "${nameOf(bean)}"`,
    old
      ? editing.withImports(old.span.file, (short) => editing.replaceAnnotation(old.span, short(annotation)))
      : annotate(program, point.span, annotation),
  );
}

export function makePrimary(program: JavaProgram, { name, origin, span }: Bean): Fix[] {
  return fix(
    `Make ${name} @Primary`,
    span && (origin === 'scanned' || origin === 'method') ? annotate(program, span, `@${PRIMARY}`) : undefined,
  );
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
  return fix(`Inject ${point.name} lazily with @Lazy`, annotate(program, point.span, `@${LAZY}`));
}

/** Only a method that uses nothing of its object can do without it. */
export function makeStatic(program: JavaProgram, method: JavaMethod): Fix[] {
  const { owner, name, syntax, typeParameters } = method;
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
  const range =
    isFree && typeParameters.length === 0 && syntax.returnType ? program.rangeOf(syntax.returnType.span) : undefined;
  return fix(`Make ${name} static`, range && [{ span: { ...range, end: range.start }, text: 'static ' }]);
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
  const canName = (holder: JavaClass): boolean =>
    !named.isInWorkspace ||
    (holder.sourceSet.visible.has(named.sourceSet) &&
      (named.visibility === 'public' || named.packageName === holder.packageName));
  const isLoaded = (holder: JavaClass): boolean => context.ofClass(holder).length > 0;
  return context.readsAnnotations
    ? [...roots, ...own].find(
        (holder) => holder?.isInWorkspace && holder !== named && isLoaded(holder) && canName(holder),
      )
    : undefined;
}
