import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { lazy } from '../../../../model/collections';
import type { Launch } from './launch';

const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts'];
/** `WebApplicationInitializer`, and Spring's classes that implement it. */
const INITIALIZERS = [
  'org.springframework.web.WebApplicationInitializer',
  'org.springframework.web.context.AbstractContextLoaderInitializer',
  'org.springframework.web.servlet.support.AbstractDispatcherServletInitializer',
  'org.springframework.web.servlet.support.AbstractAnnotationConfigDispatcherServletInitializer',
  'org.springframework.boot.web.servlet.support.SpringBootServletInitializer',
];

/** A servlet container finds such a class in a war. Boot's embedded one does not look for it. */
export function isServletInitializer(declaration: JavaClass): boolean {
  return (
    declaration.isSubclassOf(...INITIALIZERS) &&
    !declaration.isSubclassOf('org.springframework.boot.web.servlet.ServletContextInitializer')
  );
}

/** Leaves out the web.xml and the servlet initializers of a Boot application that is packed as a jar, and is part of no war. */
export function withoutUndeployed({ workspace }: JavaProgram, launches: readonly Launch[]): Launch[] {
  const wars = lazy(() =>
    BUILD_FILES.flatMap((name) => workspace.files(name))
      .map((file) => workspace.sourceSetOf(file))
      .filter(({ packaging }) => packaging === 'war'),
  );
  const applications = launches.filter((one) => one.isBoot && one.role === 'application' && !one.needsDeployment);
  return launches.filter(
    ({ needsDeployment, sourceSet: { packaging, project } }) =>
      !needsDeployment ||
      packaging !== 'jar' ||
      !applications.some(({ sourceSet }) => sourceSet.project === project) ||
      wars().some(({ visible }) => [...visible].some((one) => one.project === project)),
  );
}

/** A `DispatcherServlet` makes the root context of its web application the parent of its own, whoever built that. */
export function giveServletsParents(launches: readonly Launch[]): void {
  for (const servlet of launches.filter(({ webRole, parent }) => webRole === 'servlet' && !parent)) {
    const { sourceSet, role, needsDeployment, span } = servlet;
    const roots = launches.filter(
      (one) =>
        one !== servlet &&
        one.role === role &&
        (one.webRole === 'root' || one.isBoot) &&
        (one.sourceSet.visible.has(sourceSet) || sourceSet.visible.has(one.sourceSet)),
    );
    const reason = 'its parent is the root context of the web application, which is known only at run time';
    if (roots.length === 1 && role === 'application') servlet.parent = roots[0];
    else if (roots.length > 0) servlet.sharedGaps.push({ reason, span, bringsOnly: roots });
    else if (!needsDeployment) servlet.sharedGaps.push({ reason, span });
  }
}

/** A project that is on its way to Boot has an application class, while its web.xml still loads most beans. */
export function noteDescriptors(launches: readonly Launch[]): void {
  for (const { sharedGaps, sourceSet } of launches.filter(({ isBoot, role }) => isBoot && role === 'application')) {
    const others = launches.filter(
      (one) =>
        one.needsDeployment &&
        one.sourceSet.project === sourceSet.project &&
        one.sources.some(({ kind }) => kind === 'xml'),
    );
    const reason = 'the project is also deployed by a web.xml, which loads more';
    if (others[0]) sharedGaps.push({ reason, span: others[0].span, bringsOnly: others });
  }
}
