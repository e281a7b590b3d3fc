import { type Call, type Handle, type Value, callWith, unknown } from '../../../evaluator/values';
import { asSupertype } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import { literalOf, typeOf } from '../../../languages/jvm/runtime/values';
import { type JavaType, isClass } from '../../../languages/jvm/types';
import { mapDefined, uniqueBy } from '../../../model/collections';
import type { Conditions } from '../../../model/condition';
import type { Span } from '../../../model/span';
import { standard } from '../../shared/jvm/jsr330';
import { skipCall } from '../../shared/jvm/skipped-calls';
import type { Bean, Deployment } from '../model';
import { EXTENSION } from '../names';
import { withImplied } from './annotations';
import { closureOf } from './bean-types';
import { keyOf, observersOf } from './points';

const AFTER_BEAN_DISCOVERY = standard('enterprise.inject.spi.AfterBeanDiscovery');
const TYPE_LITERAL = standard('enterprise.util.TypeLiteral');
const DEFAULT_LITERAL = standard('enterprise.inject.Default.Literal');
const TYPING = ['addType', 'addTypes', 'types'];
/** The calls of a `BeanConfigurator` that have no bearing on which points the bean serves. */
const NEUTRAL = ['scope', 'beanClass', 'id', 'createWith', 'produceWith', 'destroyWith', 'disposeWith'];

/** What `addBean()` is told. */
interface Configured {
  readonly span: Span;
  readonly conditions: Conditions;
  readonly types: JavaType[];
  isRead: boolean;
}

/** The beans with `@Default` that the workspace's portable extensions add with a configurator. Any other leaves its key unknown. */
export function beansOfExtensions({ program, sourceSet, platform, extensions = [] }: Deployment): Bean[] {
  if (platform === 'quarkus') return [];
  const listed = EXTENSION.flatMap((name) => program.serviceProviders(program.classNamed(name, sourceSet), sourceSet));
  return uniqueBy([...extensions, ...listed], ({ id }) => id).flatMap((extension) =>
    observersOf(extension)
      .filter(({ parameters }) => parameters.some(({ type }) => isClass(type, ...AFTER_BEAN_DISCOVERY)))
      .flatMap((observer) => configuredBy(program, extension, observer))
      .flatMap(({ span, conditions, types, isRead }): Bean[] => {
        const [first] = types;
        if (!first || !isRead) return [];
        const doubt = { reason: `${extension.name} adds a bean at run time`, span };
        const common = { kind: 'value', role: 'bean', name: extension.name, qualifiers: withImplied([]) } as const;
        return [{ ...common, key: keyOf(first, []), span, conditions, types, doubt, points: [] }];
      }),
  );
}

function configuredBy(program: JavaProgram, extension: JavaClass, observer: JavaMethod): Configured[] {
  const all: Configured[] = [];
  const runtime = program.createRuntime({
    replace: (method, _self, call) =>
      method === observer || call.args.some(({ kind }) => kind === 'handle') ? undefined : skipCall(method, call),
  });
  const event: Handle = {
    kind: 'handle',
    invoke(name, { args, span }) {
      if (name !== 'addBean' || args.length > 0) return undefined;
      const bean: Configured = { span, conditions: runtime.evaluator.path, types: [], isRead: true };
      all.push(bean);
      return configuratorOf(bean, (call) => runtime.spread(call.items).map(({ value }) => value));
    },
  };
  const args = observer.parameters.map(({ name, type, span }) =>
    isClass(type, ...AFTER_BEAN_DISCOVERY) ? event : unknown(`${name} is known only at run time`, span, type),
  );
  runtime.evaluator.run(() =>
    runtime.calls.callMethod(observer, runtime.someObject(extension), callWith(args, observer.nameSpan)),
  );
  return all;
}

function configuratorOf(bean: Configured, argumentsOf: (call: Call) => Value[]): Handle {
  const handle: Handle = {
    kind: 'handle',
    invoke(name, call) {
      const args = argumentsOf(call);
      const types = mapDefined(
        args,
        (value) => literalOf(value) ?? asSupertype(typeOf(value), ...TYPE_LITERAL)?.args[0],
      );
      if (TYPING.includes(name)) bean.types.push(...types);
      else if (name === 'addTransitiveTypeClosure') bean.types.push(...types.flatMap(closureOf));
      else bean.isRead &&= NEUTRAL.includes(name) || (/qualifier/i.test(name) && args.every(isDefaultLiteral));
      return handle;
    },
    escape: () => void (bean.isRead = false),
  };
  return handle;
}

function isDefaultLiteral(value: Value): boolean {
  if (value.kind === 'library') return DEFAULT_LITERAL.includes(value.library);
  return isClass(typeOf(value), ...DEFAULT_LITERAL);
}
