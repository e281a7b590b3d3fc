import { item } from '../../../evaluator/values';
import { methodsOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { type XmlElement, childrenAt, parseXml, textAt } from '../../../languages/markup/xml';
import { ContextHandle } from './context-handle';
import type { Explorer } from './explorer';
import { type Launch, type Source, classSource, launchOfClass, newLaunch } from './launch';

const INITIALIZER = 'AbstractAnnotationConfigDispatcherServletInitializer';

/** The root context of each web application, and below it one for each `DispatcherServlet`. */
export function launchesOfServlets(program: JavaProgram, explorer: Explorer): Launch[] {
  const initializers = program
    .classesMentioning(INITIALIZER)
    .filter(({ superclass, isAbstract }) => superclass?.declaration.name === INITIALIZER && !isAbstract);
  return [
    ...program.workspace.files('/WEB-INF/web.xml').flatMap((file) => fromDescriptor(program, file)),
    ...initializers.flatMap((declaration) => fromInitializer(declaration, explorer)),
  ].filter(({ sources }) => sources.length > 0);
}

/** A project that is on its way to Boot has an application class, while its web.xml still loads most beans. */
export function noteDescriptors(launches: readonly Launch[], servlets: readonly Launch[]): void {
  for (const { gaps, sourceSet } of launches.filter(({ isBoot, role }) => isBoot && role === 'application')) {
    const other = servlets.find(
      (one) => one.sourceSet.project === sourceSet.project && one.sources.some(({ kind }) => kind === 'xml'),
    );
    if (other) gaps.push({ reason: 'the project is also deployed by a web.xml, which loads more', span: other.span });
  }
}

function fromInitializer(declaration: JavaClass, explorer: Explorer): Launch[] {
  const read = (methodName: string, more: Partial<Launch>): Launch => {
    const launch = launchOfClass(declaration, { scopes: ['*'], ...more });
    const method = methodsOf(declaration, true).find(({ name }) => name === methodName);
    if (method)
      new ContextHandle(explorer, launch).load(
        [item(explorer.callBack(declaration, method, launch), method.nameSpan)],
        'scan',
      );
    return launch;
  };
  const parent = read('getRootConfigClasses', {});
  return [
    parent,
    read('getServletConfigClasses', { parent, id: `${parent.id}/servlet`, name: `${declaration.name} (servlet)` }),
  ];
}

function fromDescriptor(program: JavaProgram, file: string): Launch[] {
  const { root } = parseXml(file, program.workspace.text(file) ?? '');
  if (!root) return [];
  const sourceSet = program.workspace.sourceSetOf(file);
  const read = (holder: XmlElement, tag: string, name: string, fallback: string, parent?: Launch): Launch => {
    const parameter = (wanted: string): string | undefined =>
      textAt(
        childrenAt(holder, tag).find((one) => textAt(one, 'param-name') === wanted),
        'param-value',
      );
    const span = holder.tagSpan;
    const contextClass = parameter('contextClass');
    const readsAnnotations = contextClass?.includes('AnnotationConfig') ?? false;
    const sources = (parameter('contextConfigLocation') ?? fallback)
      .split(/[,;\s]+/)
      .filter(Boolean)
      .map((location): Source => {
        if (!readsAnnotations) return { kind: 'xml', location, span, when: [] };
        return /\.\p{Lu}/u.test(location)
          ? classSource(program.classNamed(location, sourceSet), span)
          : { kind: 'scan', packages: location, span, when: [] };
      });
    const isOwn = contextClass !== undefined && !contextClass.startsWith('org.springframework.');
    const gaps = isOwn ? [{ reason: `${contextClass} may load beans in its own way`, span }] : [];
    const properties = new Map(
      childrenAt(root, 'context-param').map((one) => [
        textAt(one, 'param-name') ?? '',
        textAt(one, 'param-value') ?? '',
      ]),
    );
    if (properties.has('contextInitializerClasses')) gaps.push({ reason: 'its initializers may add to it', span });
    return newLaunch({
      id: `spring:${file}#${name}`,
      name,
      span,
      sourceSet,
      sources,
      parent,
      readsAnnotations,
      gaps,
      properties,
      scopes: ['*'],
    });
  };
  const hasRoot = childrenAt(root, 'listener').some((listener) =>
    /Context(Loader)?Listener$/.test(textAt(listener, 'listener-class') ?? ''),
  );
  const hasLocations = childrenAt(root, 'context-param').some(
    (one) => textAt(one, 'param-name') === 'contextConfigLocation',
  );
  const isSpring = hasLocations || (hasRoot && (program.workspace.text(file) ?? '').includes('springframework'));
  const parent = isSpring
    ? read(root, 'context-param', sourceSet.project.name || 'web.xml', '/WEB-INF/applicationContext.xml')
    : undefined;
  if (!hasRoot) parent?.gaps.push({ reason: 'a listener of its own loads the context', span: root.tagSpan });
  const servlets = childrenAt(root, 'servlet')
    .filter((servlet) => textAt(servlet, 'servlet-class')?.endsWith('DispatcherServlet'))
    .map((servlet) => {
      const name = textAt(servlet, 'servlet-name') ?? 'dispatcher';
      return read(servlet, 'init-param', name, `/WEB-INF/${name}-servlet.xml`, parent);
    });
  return parent ? [parent, ...servlets] : servlets;
}
