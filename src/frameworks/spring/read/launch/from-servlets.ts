import { item } from '../../../../evaluator/values';
import type { Report } from '../../../../graph/wiring';
import { methodsOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { malformed } from '../../../../languages/markup/problems';
import { type XmlElement, childrenAt, textAt } from '../../../../languages/markup/xml';
import { splitPackages } from '../loading/scanning';
import { xmlDocument } from '../markup/documents';
import { isInFile } from '../markup/text-searches';
import { ContextHandle } from './context-handle';
import type { Explorer } from './explorer';
import { type Launch, type Source, addInitializer, classSource, launchOfClass, newLaunch, withOrigin } from './launch';

const INITIALIZER = 'AbstractAnnotationConfigDispatcherServletInitializer';

/** The root context of each web application, and below it one for each `DispatcherServlet`. */
export function* launchesOfServlets(program: JavaProgram, explorer: Explorer): Generator<Report, Launch[]> {
  const initializers = program.index
    .classesExtending(INITIALIZER)
    .filter(({ superclass, isAbstract }) => superclass?.declaration.name === INITIALIZER && !isAbstract);
  const launches: Launch[] = [];
  for (const file of program.workspace.files('/WEB-INF/web.xml')) {
    const { problem } = program.db.get(xmlDocument, file);
    if (problem) yield malformed(problem);
    launches.push(...launchesOfDescriptor(program, file));
  }
  launches.push(...initializers.flatMap((declaration) => launchesOfInitializer(declaration, explorer)));
  return launches.filter(({ sources }) => sources.length > 0);
}

export function launchesOfInitializer(declaration: JavaClass, explorer: Explorer): Launch[] {
  const read = (methodName: string, more: Partial<Launch>): Launch => {
    const launch = launchOfClass(declaration, { scopes: ['*'], needsDeployment: true, ...more });
    const method = methodsOf(declaration, true).find(({ name }) => name === methodName);
    if (method)
      new ContextHandle(explorer, launch).load(
        [item(explorer.callBack(declaration, method, launch), method.nameSpan)],
        'scan',
      );
    return launch;
  };
  const root = read('getRootConfigClasses', { webRole: 'root' });
  return withOrigin({ kind: 'initializer', owner: declaration.id }, [
    root,
    read('getServletConfigClasses', {
      webRole: 'servlet',
      parent: root.sources.length + root.gaps.length > 0 ? root : undefined,
      id: `${root.id}/servlet`,
      name: `${declaration.name} (servlet)`,
    }),
  ]);
}

export function launchesOfDescriptor(program: JavaProgram, file: string): Launch[] {
  const { root } = program.db.get(xmlDocument, file);
  return root ? withOrigin({ kind: 'descriptor', file }, fromDescriptor(program, file, root)) : [];
}

function fromDescriptor(program: JavaProgram, file: string, root: XmlElement): Launch[] {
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
    const sources = splitPackages(parameter('contextConfigLocation') ?? fallback).map((location): Source => {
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
    const initializers = [parameter('contextInitializerClasses'), properties.get('globalInitializerClasses')].flatMap(
      (names) => splitPackages(names ?? ''),
    );
    const launch = newLaunch({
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
      webRole: holder === root ? 'root' : 'servlet',
      needsDeployment: true,
      hasUnreadSettings: initializers.length > 0,
    });
    for (const one of initializers) addInitializer(launch, program.classNamed(one, sourceSet), span);
    return launch;
  };
  const hasRoot = childrenAt(root, 'listener').some((listener) =>
    /Context(Loader)?Listener$/.test(textAt(listener, 'listener-class') ?? ''),
  );
  const hasLocations = childrenAt(root, 'context-param').some(
    (one) => textAt(one, 'param-name') === 'contextConfigLocation',
  );
  const isSpring = hasLocations || (hasRoot && isInFile(program, file, /springframework/));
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
