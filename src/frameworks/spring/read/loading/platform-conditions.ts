import { negate } from '../../../../model/condition';
import { locationLabel } from '../../explain/labels';
import type { MergedAnnotation } from '../classes/merged';
import { WEB_TYPE } from '../launch/launch';
import { classPathOf } from '../libraries/classes';
import { BUILD_FILES, isInAnyFile } from '../markup/text-searches';
import type { Context } from './context';
import { findResources } from '../../../shared/jvm/resources';
import { type Verdict, all, unread } from './verdicts';

export const BUILD_INFO = 'META-INF/build-info.properties';
const VIRTUAL_THREADS = 'spring.threads.virtual.enabled';

/** `wanted` is `SERVLET`, `REACTIVE` or `ANY`. Boot takes the type from a property, or else from the class path. */
export function onWebApplication({ program, launch, environment, truths }: Context, wanted: string): Verdict {
  const text = `it is a ${wanted === 'ANY' ? '' : `${wanted.toLowerCase()} `}web application`;
  const given = launch.properties.get(WEB_TYPE)?.toUpperCase();
  if (!launch.isBoot)
    return launch.test && given ? (wanted === 'ANY' ? given !== 'NONE' : given === wanted) : unread(text);
  const classPath = classPathOf(program, launch.sourceSet, null);
  const has = (name: string): boolean | undefined => {
    const presence = classPath.presenceOf(name);
    return typeof presence === 'boolean' ? presence : presence.usual;
  };
  const isMvc = has('org.springframework.web.servlet.DispatcherServlet');
  const isFlux = has('org.springframework.web.reactive.DispatcherHandler');
  const hasServlets =
    (has('jakarta.servlet.Servlet') || has('javax.servlet.Servlet')) &&
    has('org.springframework.web.context.ConfigurableWebApplicationContext');
  const deduced = isFlux && !isMvc ? 'REACTIVE' : hasServlets ? 'SERVLET' : 'NONE';
  const { value, isFixed } = environment.property(WEB_TYPE);
  const type = value?.toUpperCase() ?? deduced;
  const holds = wanted === 'ANY' ? type !== 'NONE' : type === wanted;
  const isSet = environment.settersOf(WEB_TYPE).all.length > 0;
  if (isSet ? isFixed : classPath.active().length === 0 && !launch.needsDeployment) return holds;
  const isLikely = isSet ? value !== undefined : isMvc !== undefined && isFlux !== undefined;
  return truths.open(text, isLikely ? holds : undefined);
}

export function onThreading({ environment, truths }: Context, isVirtual: boolean): Verdict {
  const { value, isFixed } = environment.property(VIRTUAL_THREADS);
  // It also takes Java 21.
  if (isFixed && value !== 'true') return !isVirtual;
  const isOn = truths.open('threads are virtual', value === 'true');
  return isVirtual ? isOn : isOn.map(negate);
}

export function onResources(context: Context, found: MergedAnnotation): Verdict {
  const { program, launch, environment, truths } = context;
  const { sourceSet } = launch;
  return all(
    found.strings('resources').map((written) => {
      const location = environment.resolve(written).value ?? '';
      const path = location.replace(/^(classpath:)?\/?/, '');
      const text = `${locationLabel(location || written)} exists`;
      if (location === '' || path.includes(':')) return unread(text);
      if (findResources(program, location, sourceSet).length + program.libraries.resources(sourceSet, path).length > 0)
        return true;
      if (path !== BUILD_INFO) return unread(text);
      if (isInAnyFile(program, [...BUILD_FILES, '.groovy', '.kt'], /build-info|[bB]uildInfo/)) return true;
      // A parent from outside may run the plugin's goal.
      const hasParent = sourceSet.libraries.some(
        ({ name }) => /parent/.test(name) && !name.startsWith('org.springframework.boot:'),
      );
      return (hasParent || classPathOf(program, sourceSet, null).active().length > 0) && truths.open(text, undefined);
    }),
  );
}
