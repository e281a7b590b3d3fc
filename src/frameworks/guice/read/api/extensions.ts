import { type Call, type LibraryCall, type Value, UNDEFINED, isNullish } from '../../../../evaluator/values';
import { methodsOf, typeAsMemberOf } from '../../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaHandle, isJavaObject, literalOf } from '../../../../languages/jvm/runtime/values';
import { classOf, classType } from '../../../../languages/jvm/types';
import type { Span } from '../../../../model/span';
import type { Scoping } from '../../rules/dialect';
import type { Implementation } from '../../model';
import { type GuiceKey, isUnread, keyOf, withType, withoutAttributes } from '../../keys';
import { Binder } from './binder';
import { BindingBuilder } from './binding-builder';
import type { GuiceApi } from './guice-api';
import { moduleHandle } from './installer';
import { bindProviderMethods, checkedType } from './provider-methods';
import { providerHandle } from './providers';

/** Guice's own extensions: servlets, persistence, assisted injection and throwing providers. */

const SERVLET = 'com.google.inject.servlet';
const PERSIST = 'com.google.inject.persist';
const REQUEST: Scoping = { id: `${SERVLET}.RequestScoped`, name: 'RequestScoped' };

/** Binds what a module class of Guice binds. False if the class is not one that is known. */
export function configureExtension(binder: Binder, module: JavaClass, span: Span): boolean {
  const { api } = binder;
  const standard = (...names: string[]): string[] =>
    (api.dialect.major === 6 ? ['javax'] : api.dialect.standards).flatMap((root) =>
      names.map((name) => `${root}.${name}`),
    );
  const keyFor = (name: string): GuiceKey => keyOf(api.classNamed(name).rawType);
  const bind = (library: string, keys: readonly GuiceKey[], scoping?: Scoping): void => {
    for (const key of keys)
      binder.add({ kind: 'binding', key, target: { kind: 'library', library }, scoping, ...binder.originAt(span) });
  };
  if (module.is(`${SERVLET}.ServletModule`)) {
    const text = api.classNamed('java.lang.String').rawType;
    const parameters = classType(api.classNamed('java.util.Map'), text, { kind: 'array', element: text });
    for (const scope of ['RequestScoped', 'SessionScoped'])
      binder.state({ kind: 'scope', annotation: `${SERVLET}.${scope}` }, span);
    bind('guice-servlet', standard('servlet.ServletContext').map(keyFor));
    bind('guice-servlet', standard('servlet.http.HttpSession').map(keyFor));
    bind(
      'guice-servlet',
      standard(
        'servlet.ServletRequest',
        'servlet.ServletResponse',
        'servlet.http.HttpServletRequest',
        'servlet.http.HttpServletResponse',
      ).map(keyFor),
      REQUEST,
    );
    bind(
      'guice-servlet',
      [keyOf(parameters, withoutAttributes(api.classNamed(`${SERVLET}.RequestParameters`)))],
      REQUEST,
    );
    return true;
  }
  if (module.is(`${PERSIST}.jpa.JpaPersistModule`)) {
    bind(
      'guice-persist',
      [
        `${PERSIST}.PersistService`,
        `${PERSIST}.UnitOfWork`,
        ...standard('persistence.EntityManager', 'persistence.EntityManagerFactory'),
      ].map(keyFor),
    );
    return true;
  }
  return module.origin === 'outline';
}

/** `serve(…).with(Servlet.class)` and `filter(…).through(Filter.class)`, whose classes the injector must be able to build. */
export function invokeOnServletModule(binder: Binder, name: string, call: Call): JavaHandle | undefined {
  if (!/^(serve|filter)(Regex)?$/.test(name) || call.args.length === 0) return undefined;
  return {
    kind: 'handle',
    invoke(_with, { args: [target = UNDEFINED], span }) {
      const key = binder.api.keys.keyIn(target, span);
      // Only the servlet container's start of GuiceFilter asks for the class.
      if (!isUnread(key)) binder.state({ kind: 'require', key, demand: 'possible', isServed: true }, span);
      else binder.invoke('requestInjection', { ...call, args: [target], span });
      return UNDEFINED;
    },
  };
}

export function callExtension(api: GuiceApi, call: LibraryCall): Value | undefined {
  const {
    library,
    name,
    args: [first = UNDEFINED, second],
    span,
  } = call;
  switch (`${library.slice(library.lastIndexOf('.') + 1)}.${name}`) {
    case 'FactoryModuleBuilder.FactoryModuleBuilder':
      return factoryModuleBuilder(api);
    case 'FactoryProvider.newFactory': {
      const [factory, type] = [api.keys.typeIn(first), api.keys.typeIn(second)];
      if (factory?.kind !== 'class' || !type) return undefined;
      const implementations = methodsOf(factory.declaration).map((method) => ({
        key: keyOf(typeAsMemberOf(method.returnType, method, factory)),
        type,
      }));
      return providerHandle({ target: { kind: 'factory', implementations } });
    }
    case 'ThrowingProviderBinder.forModule':
      return isJavaObject(first) ? moduleHandle((binder) => bindProviderMethods(binder, first, span, true)) : undefined;
    case 'ThrowingProviderBinder.create':
      return first instanceof Binder ? throwingProviderBinder(first) : undefined;
    case 'JpaPersistModule.properties':
      return call.receiver;
    default:
      return library.endsWith('.MultibindingsScanner') ? moduleHandle(() => undefined) : undefined;
  }
}

function factoryModuleBuilder(api: GuiceApi): JavaHandle {
  const { keys } = api;
  const implementations: Implementation[] = [];
  const build = (factory: Value, span: Span): Value =>
    moduleHandle((binder) => {
      const key = keys.keyIn(factory, span);
      if (!isUnread(key)) binder.bindTo(key, { kind: 'factory', implementations }, span);
      // A run in which it is null has ended here.
      else if (!isNullish(factory)) binder.addGap({ kind: 'key', key, gap: key.gap }, span);
    });
  const builder: JavaHandle = {
    kind: 'handle',
    invoke(name, { args, span }) {
      const [first = UNDEFINED] = args;
      if (name === 'build') return api.evaluator.map(first, (factory) => build(factory, span));
      const key = keys.keyIn(first, span, args.length === 3 ? args[1] : undefined);
      const type = keys.typeIn(args.at(-1));
      if (!isUnread(key)) implementations.push({ key, type });
      return builder;
    },
  };
  return builder;
}

function throwingProviderBinder(binder: Binder): JavaHandle {
  const { keys } = binder.api;
  return {
    kind: 'handle',
    invoke(_bind, { args: [providerInterface, provided = UNDEFINED], span }) {
      const key = withType(keys.keyIn(provided, span), (type) =>
        checkedType(classOf(literalOf(providerInterface)), type),
      );
      return new BindingBuilder(binder, key, span, undefined, (target) => ({ kind: 'checked', target }));
    },
  };
}
