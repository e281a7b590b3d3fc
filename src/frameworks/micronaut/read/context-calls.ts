import { SAME_VALUE } from '../../../db/equality';
import { query } from '../../../db/query';
import {
  type Call,
  type Handle,
  type LibraryCall,
  type Value,
  gapOf,
  stringOf,
  unknown,
} from '../../../evaluator/values';
import type { Report } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaCode, type JavaProgram, javaProgram } from '../../../languages/jvm/program';
import { classOfValue, literalOf, typeOf } from '../../../languages/jvm/runtime/values';
import { type JavaType, boxed, isClass, typeId, typeLabel } from '../../../languages/jvm/types';
import { uniqueBy } from '../../../model/collections';
import { spanId } from '../../../model/span';
import type { Gap } from '../../../model/wiring';
import { exploreMember, isMainMethod, nameOfCode } from '../../shared/jvm/entry-points';
import { ExpectedFailures } from '../../shared/jvm/expected-failures';
import { argumentsWithType } from '../../shared/jvm/reified';
import { skipCallWithEffects } from '../../shared/jvm/skipped-calls';
import { noticesOfCut } from '../../shared/limit-notices';
import { type Definition, type Launch, type Point, type Qualifier, keyOf, newLaunch } from '../model';
import { CONTEXT_PACKAGE } from '../names';
import { LaunchHandle } from './launch-handle';
import { PRIMARY_QUALIFIER, named, unreadQualifier } from './qualifiers';

const LAUNCHERS = [
  'io.micronaut.runtime.Micronaut',
  `${CONTEXT_PACKAGE}.ApplicationContext`,
  `${CONTEXT_PACKAGE}.BeanContext`,
];
const PICOCLI = 'io.micronaut.configuration.picocli.PicocliRunner';
const KOTLIN_LAUNCHERS = ['mnRun', 'startApplication'];
const QUALIFIERS = 'io.micronaut.inject.qualifiers.Qualifiers';

/** How each method of a context asks for beans. */
const LOOKUPS: ReadonlyMap<string, Pick<Point, 'optional' | 'takes'>> = new Map([
  ['getBean', {}],
  ['createBean', {}],
  ['findBean', { optional: true }],
  ['findOrInstantiateBean', { optional: true }],
  ['getBeansOfType', { optional: true, takes: 'all' }],
  ['streamOfType', { optional: true, takes: 'all' }],
]);
const PROBES = ['containsBean', 'findBean', 'findBeanDefinition'];

export const REGISTERS = { calls: ['registerSingleton', 'registerBeanDefinition', 'singletons', 'beanDefinitions'] };
export const LOOKS_UP = { calls: [...LOOKUPS.keys()] };
const LAUNCHES = [
  { calls: { name: ['run', 'build', 'builder'], on: ['Micronaut', 'ApplicationContext', 'BeanContext'] } },
  { calls: { name: ['run', 'call', 'execute'], on: 'PicocliRunner' } },
  { calls: KOTLIN_LAUNCHERS },
];
/** A `main` may call a launcher that it imports by name. */
export const MAY_LAUNCH = [...LAUNCHES, { names: 'Micronaut', calls: ['run', 'build'] }];

/** What one class's code does with contexts. Calls of other methods are not followed. */
export interface ContextCalls {
  readonly launches: Launch[];
  /** On a context that it was given. */
  readonly lookups: Point[];
  readonly singletons: Definition[];
  /** Where it registers beans of unknown types. */
  readonly gaps: Gap[];
  readonly omissions: Report[];
}

const noCalls = (): ContextCalls => ({ launches: [], lookups: [], singletons: [], gaps: [], omissions: [] });
const NO_CALLS = noCalls();

const contextCalls = query(
  'Micronaut context calls',
  (db, declaration: JavaClass): ContextCalls => {
    const program = javaProgram(db);
    const { index } = program;
    const file = declaration.definition?.file;
    if (!file || !index.fileHas(file, [...MAY_LAUNCH, LOOKS_UP, REGISTERS])) return NO_CALLS;
    const mains = index.fileHas(file, MAY_LAUNCH) ? declaration.methods.filter(isMainMethod) : [];
    const members = new Set([...mains, ...index.codeWhere([...LAUNCHES, LOOKS_UP, REGISTERS], [declaration])]);
    return members.size > 0 ? new CallReader(program).read(members) : NO_CALLS;
  },
  SAME_VALUE,
);

export function contextCallsIn({ db }: JavaProgram, declaration: JavaClass): ContextCalls {
  return declaration.isInWorkspace ? db.get(contextCalls, declaration) : NO_CALLS;
}

class CallReader {
  private readonly found = noCalls();
  private readonly failures: ExpectedFailures;
  private readonly qualifiers = new Map<Value, Qualifier>();
  /** The types whose presence the present member has tested. */
  private readonly probed = new Set<string>();
  private code?: JavaCode;

  constructor(private readonly program: JavaProgram) {
    this.failures = new ExpectedFailures(program, {
      intercept: (call) => this.intercept(call),
      replace: (method, self, call) =>
        method === this.code ? undefined : skipCallWithEffects(this.failures.runtime, method, self, call),
    });
  }

  read(members: Iterable<JavaCode>): ContextCalls {
    const { found } = this;
    for (const code of members) {
      this.code = code;
      this.probed.clear();
      found.omissions.push(...noticesOfCut(code, exploreMember(this.failures.runtime, code).limit));
    }
    found.omissions.push(...this.program.noticesMet());
    return { ...found, lookups: uniqueBy(found.lookups, ({ span, key }) => `${spanId(span)} ${key.id}`) };
  }

  private intercept(call: LibraryCall): Value | undefined {
    const { library, name, receiver, args } = call;
    if (library === QUALIFIERS) return this.qualifierFor(call);
    const isOnObject = receiver?.kind === 'unknown';
    const launches =
      library === PICOCLI
        ? !args.some((one) => one instanceof LaunchHandle || classOfValue(one)?.is(...LAUNCHERS))
        : LAUNCHERS.includes(library)
          ? !isOnObject && ['run', 'build', 'builder'].includes(name)
          : library.startsWith('io.micronaut.kotlin') && KOTLIN_LAUNCHERS.includes(name);
    if (launches) return this.launch(call);
    const isContext =
      /^io\.micronaut\.(kotlin\.)?context\b/.test(library) || (library === '' && name === 'registerSingleton');
    return isContext ? this.use(name, call) : undefined;
  }

  private launch(call: LibraryCall): Value | undefined {
    const { code } = this;
    if (!code) return undefined;
    const { sourceSet } = code.owner;
    const name = isMainMethod(code) ? code.owner.name : nameOfCode(code);
    const launch = newLaunch(name, call.span, sourceSet.test ? 'test' : 'application', sourceSet);
    this.found.launches.push(launch);
    const handle = new LaunchHandle(launch, this.failures, (method, one) => this.use(method, one, launch));
    if (call.library !== PICOCLI) return handle.open(call);
    launch.environments.push('cli');
    this.use('findOrInstantiateBean', { ...call, args: call.args.slice(0, 1) }, launch);
    return handle.start();
  }

  private qualifierFor({ name, args: [first] }: LibraryCall): Handle {
    const handle: Handle = { kind: 'handle' };
    const text = name === 'byName' ? stringOf(first) : undefined;
    if (text !== undefined) this.qualifiers.set(handle, named(text));
    return handle;
  }

  /** A call on a context: the launch's, or else one that the class was given. */
  private use(name: string, call: Call, launch?: Launch): Value | undefined {
    if (REGISTERS.calls.includes(name)) return void this.register(name, call, launch);
    const shape = LOOKUPS.get(name);
    const args = argumentsWithType(call, shape !== undefined && call.args.length === 0);
    const literal = literalOf(args[0]);
    const type = literal && boxed(literal);
    if (type && PROBES.includes(name)) this.probed.add(typeId(type));
    if (!shape) return undefined;

    const { evaluator } = this.failures.runtime;
    const isCreation = name === 'createBean';
    const given = args.slice(1, 2).filter((one) => !isCreation || one.kind === 'handle');
    const qualifiers = given.map((one) => this.qualifiers.get(one) ?? unreadQualifier('a qualified'));
    const isExcused = evaluator.isCaught || this.failures.isExpected;
    (launch ?? this.found).lookups.push({
      ...shape,
      ...(isExcused && { takes: 'some', demand: 'none' }),
      ...(launch ? { conditions: evaluator.path } : { deferred: true, demand: isExcused ? 'none' : 'possible' }),
      optional: shape.optional === true || isExcused || (type !== undefined && this.probed.has(typeId(type))),
      key: type ? keyOf(type, qualifiers) : { id: '?', label: 'a computed class' },
      span: call.span,
      via: 'lookup',
      type,
      qualifiers,
    });
    return unknown('the context makes it', call.span, shape.optional ? undefined : type);
  }

  private register(name: string, { args, span }: Call, launch: Launch | undefined): void {
    const isOne = name === 'registerSingleton';
    const stated = isOne ? literalOf(args[0]) : undefined;
    const given = stated && args[2] && args[2].kind !== 'constant' ? args[2] : undefined;
    const qualifier = given ? (this.qualifiers.get(given) ?? unreadQualifier('a qualified')) : PRIMARY_QUALIFIER;
    const isSure = launch !== undefined && this.failures.runtime.evaluator.path.length === 0;
    for (const object of isOne ? args.slice(stated ? 1 : 0).slice(0, 1) : args) {
      const own = isOne || name === 'singletons' ? typeOf(object) : undefined;
      const type = object.kind === 'object' ? own : (stated ?? own);
      if (!isInformative(type)) {
        this.found.gaps.push({ reason: `a bean is registered, and ${gapOf(object).reason}`, span });
        continue;
      }
      const doubt = isSure ? undefined : 'this code has registered it';
      (launch ?? this.found).singletons.push({
        name: typeLabel(type),
        span,
        type,
        stereotypes: [],
        qualifiers: [qualifier],
        doubt,
      });
    }
  }
}

function isInformative(type: JavaType | undefined): type is JavaType {
  return type?.kind === 'class' && !isClass(type, 'java.lang.Object');
}
