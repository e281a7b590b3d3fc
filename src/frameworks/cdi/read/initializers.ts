import type { Call, Handle, Value } from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import type { JavaRuntime } from '../../../languages/jvm/runtime/runtime';
import { classOfValue, constantNameOf, literalOf } from '../../../languages/jvm/runtime/values';
import { classOf } from '../../../languages/jvm/types';
import { mapDefined } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { exploreMember } from '../../shared/jvm/entry-points';
import { skipCall } from '../../shared/jvm/skipped-calls';
import type { Point } from '../model';
import { EXTENSION, INITIALIZER, SE_CONTAINER } from '../names';
import { containerHandle } from './lookups';

/** What code tells a `SeContainerInitializer` or a `Weld` before it starts the container, and asks the container afterwards. */
export interface Start {
  span?: Span;
  discovers: boolean;
  mode: 'all' | 'annotated';
  readonly classes: JavaClass[];
  readonly extensions: JavaClass[];
  readonly enabled: Set<string>;
  readonly lookups: Point[];
  readonly gaps: Gap[];
}

const ADDING = ['addBeanClass', 'addBeanClasses', 'beanClasses'];
const SCANNING = ['addPackage', 'addPackages', 'packages'];
const ENABLING =
  /^(selectAlternative|addAlternative|alternative|(enable|add)(Interceptor|Decorator)|interceptors|decorators)/;
const EXTENDING = ['addExtension', 'addExtensions', 'extensions'];
const HARMLESS = ['containerId', 'skipShutdownHook', 'shutdown', 'getContainerId'];
const PROPERTIES = ['property', 'addProperty'];

export function codeThatInitializes({ index }: JavaProgram): JavaCode[] {
  if (
    !index.isUsed(
      ...INITIALIZER,
      'org.jboss.weld.environment.se',
      'jakarta.enterprise.inject.se',
      'javax.enterprise.inject.se',
    )
  )
    return [];
  return index.codeWhere([{ calls: { name: 'newInstance', on: 'SeContainerInitializer' } }, { constructs: 'Weld' }]);
}

/** The containers that a member starts. Only calls that take or give the initializer or the container are followed. */
export function startsOf(program: JavaProgram, code: JavaCode): Start[] {
  const starts: Start[] = [];
  const isFollowed = ({ returnType }: JavaMethod, { args }: Call): boolean =>
    !!classOf(returnType)?.isSubclassOf(...INITIALIZER, ...SE_CONTAINER, ...EXTENSION) ||
    args.some(({ kind }) => kind === 'handle');
  const runtime: JavaRuntime = program.createRuntime({
    replace: (method, _self, call) =>
      method === code || isFollowed(method, call) ? undefined : skipCall(method, call),
    intercept({ library, name, isNew }) {
      if (!INITIALIZER.includes(library) || !(isNew || name === 'newInstance')) return undefined;
      const start: Start = {
        discovers: true,
        mode: 'all',
        classes: [],
        extensions: [],
        enabled: new Set(),
        lookups: [],
        gaps: [],
      };
      starts.push(start);
      return initializerHandle(runtime, start, code);
    },
  });
  const { limit } = exploreMember(runtime, code);
  return starts.filter(({ span }) => span).map((start) => (limit ? { ...start, gaps: [...start.gaps, limit] } : start));
}

function initializerHandle(runtime: JavaRuntime, start: Start, { owner }: JavaCode): Handle {
  const { program, evaluator } = runtime;
  const born = evaluator.path.length;

  /** False if the call is not understood. */
  function configure(name: string, args: readonly Value[]): boolean {
    const classes = mapDefined(args, (value) => classOf(literalOf(value)));
    const flags = args.filter((value) => value.kind === 'constant');
    if (name === 'disableDiscovery') start.discovers = false;
    else if (name === 'enableDiscovery') start.discovers = true;
    else if (name === 'setBeanDiscoveryMode')
      start.mode = constantNameOf(args[0]) === 'ANNOTATED' ? 'annotated' : 'all';
    else if (PROPERTIES.includes(name)) return constantNameOf(args[0]) === 'SHUTDOWN_HOOK_SYSTEM_PROPERTY';
    else if (EXTENDING.includes(name)) {
      const own = mapDefined(args, (one) => classOf(literalOf(one)) ?? classOfValue(one)).filter(
        ({ isInWorkspace }) => isInWorkspace,
      );
      start.extensions.push(...own);
      return own.length === args.length;
    } else if (classes.length + flags.length < args.length) return HARMLESS.includes(name);
    else if (ADDING.includes(name)) start.classes.push(...classes.filter(({ isInWorkspace }) => isInWorkspace));
    else if (ENABLING.test(name)) for (const { binaryName } of classes) start.enabled.add(binaryName);
    else if (SCANNING.includes(name)) start.classes.push(...classesBeside(classes, flags[0]?.value === true));
    else return HARMLESS.includes(name);
    return true;
  }

  function classesBeside(anchors: readonly JavaClass[], isRecursive: boolean): JavaClass[] {
    const isScanned = (name: string): boolean =>
      anchors.some(({ packageName }) => name === packageName || (isRecursive && name.startsWith(`${packageName}.`)));
    return program.classesIn(
      program.filesInPackages(isScanned).filter(({ sourceSet }) => owner.sourceSet.visible.has(sourceSet)),
    );
  }

  const handle: Handle = {
    kind: 'handle',
    invoke(name, { items, span }) {
      if (name === 'initialize') {
        start.span = span;
        return containerHandle(runtime, start.lookups);
      }
      const isRead = configure(
        name,
        runtime.spread(items).map(({ value }) => value),
      );
      if (!start.span && (!isRead || evaluator.path.length > born))
        start.gaps.push({ reason: `what ${name} does to the container is known only at run time`, span });
      return handle;
    },
    escape: (gap) => void (start.span ?? start.gaps.push(gap)),
  };
  return handle;
}
