import { type LibraryCall, type Value, stringOf, unknown } from '../../../../evaluator/values';
import type { Report } from '../../../../graph/wiring';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { literalOf } from '../../../../languages/jvm/runtime/values';
import { cached, uniqueBy, remembered } from '../../../../model/collections';
import { spanId } from '../../../../model/span';
import { noticesOfCut } from '../../../shared/limit-notices';
import { ExpectedFailures } from '../../../shared/jvm/expected-failures';
import { skipCall } from '../../../shared/jvm/skipped-calls';
import { exploreMember } from '../../../shared/jvm/entry-points';
import { type Point, keyOf, nameKey } from '../../model';
import { isInitializer } from './early-uses';

const CALL = 'getBean(';

interface Lookups {
  readonly points: readonly Point[];
  /** For the code that was not followed to its end. */
  readonly omissions: readonly Report[];
}

const NO_LOOKUPS: Lookups = { points: [], omissions: [] };

const finderOf = remembered((program: JavaProgram) => new LookupFinder(program));

/** The `getBean` calls that a class makes on a context that it was given. */
export function lookupsIn(declaration: JavaClass): Lookups {
  return finderOf(declaration.program).of(declaration);
}

class LookupFinder {
  private readonly runtime: JavaRuntime;
  private readonly failures: ExpectedFailures;
  private readonly lookups = new Map<JavaClass, Lookups>();
  private found: Point[] = [];
  /** When Spring runs the present code, if it does so for every object. */
  private phase?: Point['phase'];

  constructor(private readonly program: JavaProgram) {
    const isEntry = (): boolean => this.runtime.evaluator.callStack.length === 0;
    this.failures = new ExpectedFailures(program, {
      intercept: (call) => this.note(call),
      replace: (method, _, call) => (isEntry() ? undefined : skipCall(method, call)),
    });
    this.runtime = this.failures.runtime;
  }

  of(declaration: JavaClass): Lookups {
    const file = declaration.isInWorkspace ? declaration.definition?.file : undefined;
    if (!file?.mentions(CALL)) return NO_LOOKUPS;
    return cached(this.lookups, declaration, () => {
      this.found = [];
      const omissions: Report[] = [];
      for (const code of this.program.codeMentioning(CALL, [declaration]).filter(({ isStatic }) => !isStatic)) {
        const isSoleConstructor = code === declaration.constructors[0] && declaration.constructors.length === 1;
        this.phase = isSoleConstructor
          ? 'construction'
          : code.kind === 'method' && isInitializer(code)
            ? 'population'
            : undefined;
        omissions.push(...noticesOfCut(code, exploreMember(this.runtime, code).limit));
      }
      return { points: uniqueBy(this.found, ({ span, key }) => `${spanId(span)} ${key.id}`), omissions };
    });
  }

  private note({ library, name, receiver, args: [first, second], span }: LibraryCall): Value | undefined {
    if (name !== 'getBean' || !library.startsWith('org.springframework.') || receiver?.kind !== 'unknown')
      return undefined;
    const beanName = stringOf(first);
    const type = literalOf(first) ?? literalOf(second);
    const key = beanName === undefined ? first?.kind === 'class' && type && keyOf(type) : nameKey(beanName);
    const optional = this.runtime.evaluator.isCaught || this.failures.isExpected;
    const phase =
      this.runtime.evaluator.path.length === 0 && !optional && (!second || second.kind === 'class')
        ? this.phase
        : undefined;
    const timing = phase ? { phase } : ({ phase: 'population', deferred: true, demand: 'possible' } as const);
    if (key) this.found.push({ key, span, via: 'lookup', type, beanName, optional, ...timing });
    return unknown('the context makes it', span, type);
  }
}
