import {
  type LibraryCall,
  type Value,
  UNDEFINED,
  booleanOf,
  callWith,
  isOpaque,
  unknown,
} from '../../../evaluator/values';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { findMethods } from '../../../languages/jvm/runtime/dispatch';
import { argumentOf, kotlinDetailsOf } from '../../../languages/jvm/runtime/kotlin/context';
import { readOwn } from '../../../languages/jvm/runtime/kotlin/properties';
import { classOfValue, literalOf } from '../../../languages/jvm/runtime/values';
import { classOf } from '../../../languages/jvm/types';
import { FOREIGN_LOOKUPS, LOOKUPS, SCOPE_OWNERS } from '../libraries';
import { ANY_SCOPE, ROOT } from '../model';
import { ANNOTATIONS, APPLICATION, COMPONENT, GENERATED, KOIN, SCOPE, isKoinName } from '../names';
import { annotatedModuleOf } from './annotated-modules';
import { ApplicationValue, ConfigurationValue } from './applications';
import { ScopeValue, createScope, lookUp } from './lookups';
import { ModuleValue, declareModule } from './modules';
import type { Reader } from './reader';
import {
  QualifierValue,
  enumQualifier,
  known,
  lambdaOf,
  parametersOf,
  qualifierNamed,
  qualifierOf,
  typeArgumentOf,
} from './values';

const KTOR_PLUGINS = ['org.koin.ktor.plugin.Koin', 'org.koin.ktor.plugin.KoinIsolated'];
const CONTEXTS = /^org\.koin\.(core\.context\.(Global|Koin)Context|mp\.KoinPlatform(Tools)?)$/;

/** Koin's meaning for a call that no handle has taken. */
export function interceptKoin(reader: Reader, call: LibraryCall): Value | undefined {
  const { library, name, receiver, args } = call;
  if (name === 'install' && classOf(literalOf(args[0]))?.is(...KTOR_PLUGINS)) return start(reader, call, args[1]);
  if (name === 'module' || name === 'getModule') {
    const generated = args.length === 0 && receiver ? annotatedModuleOf(reader, receiver) : undefined;
    if (generated) return new ModuleValue(reader, generated);
  }
  if (FOREIGN_LOOKUPS.get(library)?.includes(name))
    return lookUp(reader, reader.global.target, { isInAnyScope: true }, call);
  if (!isKoinName(library)) return undefined;
  // A function that is imported under another name.
  const own = receiver?.kind === 'handle' ? receiver.invoke?.(name, call) : undefined;
  if (own) return own;
  // An annotated function may take the scope that makes its object.
  if (library === SCOPE && reader.isInDefinition) return new ScopeValue(reader, {}).invoke(name, call);
  if (library === KOIN || library === SCOPE) {
    const container = reader.isInDefinition ? 'unknown' : 'global';
    return new ScopeValue(reader, { container, scope: library === KOIN ? ROOT : ANY_SCOPE }).invoke(name, call);
  }
  if (CONTEXTS.test(library) && ['get', 'getOrNull', 'getKoinOrNull'].includes(name)) return reader.global;
  return makeValue(reader, call) ?? makeApplication(reader, call) ?? useContainer(reader, call);
}

function makeValue(reader: Reader, call: LibraryCall): Value | undefined {
  switch (call.name) {
    case 'module':
    case 'lazyModule':
      return declareModule(reader, call);
    case 'named':
    case 'qualifier':
    case '_q':
    case 'StringQualifier':
    case 'TypeQualifier':
      return new QualifierValue(qualifierNamed(call));
    case 'getQualifier': {
      const qualifier = enumQualifier(call.receiver);
      return qualifier && new QualifierValue(qualifier);
    }
    case 'parametersOf':
    case 'parameterArrayOf':
    case 'parameterSetOf':
    case 'emptyParametersHolder':
      return parametersOf(reader.runtime, call);
    case 'defaultContext':
      return unknown(
        'it is the global context',
        call.span,
        reader.classNamed('org.koin.core.context.KoinContext').rawType,
      );
    default:
      return undefined;
  }
}

function makeApplication(reader: Reader, call: LibraryCall): Value | undefined {
  const { library, name, args, span } = call;
  const setUp = args.findLast((value) => booleanOf(value) === undefined);
  switch (name) {
    case 'koin':
      if (!setUp) return reader.global;
      // Ktor's `koin { }` adds to the container if the plugin is installed.
      return reader.running?.configure(setUp, span) ?? start(reader, call, setUp);
    case 'startKoin':
    case 'onKoinStartup':
      return start(reader, call, setUp);
    case 'koinApplication': {
      const made = new ApplicationValue(reader, call.nameSpan).configureAs(annotatedApplicationOf(call));
      made.configure(setUp, span);
      return booleanOf(argumentOf(call, 0, 'createEagerInstances')) === false ? made : made.createEager();
    }
    case 'koinConfiguration':
    case 'KoinConfiguration':
      return new ConfigurationValue((made) => made.configureAs(annotatedApplicationOf(call)).configure(setUp, span));
    case 'init':
      return library === APPLICATION ? new ApplicationValue(reader, call.nameSpan) : undefined;
    case 'create':
      if (/\.KoinTest(Rule|Extension)(\.Companion)?$/.test(library)) return start(reader, call, setUp);
      if (!library.endsWith('.KoinAndroidApplication')) return undefined;
      return new ApplicationValue(reader, call.nameSpan).addAndroidContext(span);
    case 'KoinApplication':
    case 'KoinMultiplatformApplication':
      return startInCompose(reader, call);
    case 'KoinIsolatedContext': {
      const context = argumentOf(call, 0, 'context');
      if (context instanceof ApplicationValue) reader.start(context);
      return undefined;
    }
    case 'stopKoin':
      reader.stop();
      return UNDEFINED;
    default:
      return undefined;
  }
}

/** `startKoin<App>()` of the compiler plugin, or the generated `App.startKoin()`. */
function annotatedApplicationOf(call: LibraryCall): JavaClass | undefined {
  const { library, receiver = UNDEFINED } = call;
  const isCore = library !== GENERATED && kotlinDetailsOf(call)?.receivers().includes(receiver);
  const owner = classOf(typeArgumentOf(call)) ?? (isCore ? undefined : classOfValue(receiver));
  return owner?.annotation(`${ANNOTATIONS}.KoinApplication`) && owner;
}

function start(reader: Reader, call: LibraryCall, setUp: Value | undefined): ApplicationValue {
  const made = setUp instanceof ApplicationValue ? setUp : new ApplicationValue(reader, call.nameSpan);
  reader.start(made);
  if (made !== setUp) made.configureAs(annotatedApplicationOf(call)).configure(setUp, call.span);
  made.application.isStandalone = false;
  return made.createEager();
}

function startInCompose(reader: Reader, call: LibraryCall): Value | undefined {
  const [setUp] = ['application', 'configuration', 'config'].flatMap((name) => argumentOf(call, -1, name) ?? []);
  const first = setUp ?? call.args[0];
  if (!first) return undefined;
  const made = start(reader, call, first);
  // Only the forms that take a configuration add the context by themselves.
  if (first.kind !== 'function') made.addAndroidContext(call.nameSpan);
  const content = argumentOf(call, -1, 'content') ?? lambdaOf(call);
  if (content && content !== first) reader.runtime.evaluator.escape(content, { reason: 'Compose calls it' });
  return UNDEFINED;
}

function useContainer(reader: Reader, call: LibraryCall): Value | undefined {
  const { library, name, receiver, span } = call;
  const { global } = reader;
  const resultOfLambda = (): Value => reader.runtime.evaluator.apply(lambdaOf(call) ?? UNDEFINED, callWith([], span));
  switch (name) {
    case 'getKoin':
      return global;
    case 'currentKoinScope':
    case 'getKoinScope':
    case 'getScope':
      return new ScopeValue(reader, { container: 'global', scope: ANY_SCOPE });
    case 'loadKoinModules':
    case 'koinModules':
      return global.load('load', call);
    case 'modules':
      return library === 'org.koin.ktor.ext' ? global.load('load', call) : undefined;
    case 'unloadKoinModules':
      return global.load('unload', call);
    case 'koinModule':
      return global.load('load', callWith([declareModule(reader, call)], span));
    case 'rememberKoinModules':
      return global.load('load', callWith([resultOfLambda()], span));
    case 'declare':
    case 'declareMock': {
      const result = name === 'declare' ? resultOfLambda() : undefined;
      const type = known(typeArgumentOf(call)) ?? classOfValue(result)?.rawType;
      global.define(span, { type, qualifier: qualifierOf(argumentOf(call, 0, 'qualifier'), span) });
      return unknown('the test declares it', span, type);
    }
    case 'createScope':
    case 'newScope':
    case 'getOrCreateScope': {
      const scope = createScope(reader, containerOf(reader, receiver, call).target, call, receiver);
      return name === 'createScope' ? scope : { kind: 'handle', read: () => scope };
    }
  }
  const form = LOOKUPS.get(name);
  // The lookups of a component are extensions, so they come again by the package that they are imported from.
  const isMember = receiver !== undefined && /\.\p{Lu}/u.test(library);
  if (!form || isMember || (name.startsWith('get') && !form.isInAnyScope && !mayBeComponent(call))) return undefined;
  return lookUp(reader, scopeOf(reader, call).target, form, call);
}

/** A file that imports Koin's `get` still calls that of maps, references and preferences. */
function mayBeComponent(call: LibraryCall): boolean {
  const { receiver, args } = call;
  const details = kotlinDetailsOf(call);
  if (!receiver || !details || classOfValue(receiver)?.isSubclassOf(COMPONENT)) return true;
  const isTyped = details.typeArguments.length > 0;
  if (!isTyped && args.some((value, at) => isOpaque(value) && !details.names[at])) return false;
  return isTyped || details.receivers().includes(receiver);
}

/** A component may name a container of its own. */
function containerOf(reader: Reader, component: Value | undefined, { span }: LibraryCall): ScopeValue {
  const owner = classOfValue(component);
  if (!component || !owner?.isInWorkspace || findMethods(owner, 'getKoin').length === 0) return reader.global;
  const koin = reader.runtime.evaluator.invoke(component, 'getKoin', callWith([], span));
  return koin instanceof ScopeValue ? koin : new ScopeValue(reader, { container: 'unknown', scope: ROOT });
}

function scopeOf(reader: Reader, call: LibraryCall): ScopeValue {
  const { receiver, span } = call;
  const implicit = kotlinDetailsOf(call)?.receivers() ?? [];
  const candidates = receiver && !implicit.includes(receiver) ? [receiver] : implicit;
  const component = candidates.find((one) => classOfValue(one)?.isSubclassOf(COMPONENT, ...SCOPE_OWNERS));
  const koin = containerOf(reader, component, call);
  const owner = classOfValue(component);
  if (!owner?.isSubclassOf(...SCOPE_OWNERS)) return koin;
  const scope = owner.isInWorkspace ? readOwn(reader.runtime, owner, component, 'scope', span) : undefined;
  return scope instanceof ScopeValue ? scope : new ScopeValue(reader, { ...koin.target, scope: ANY_SCOPE });
}
