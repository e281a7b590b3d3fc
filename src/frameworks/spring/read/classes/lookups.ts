import { SAME_VALUE } from '../../../../db/equality';
import { query } from '../../../../db/query';
import { type LibraryCall, type Value, stringOf, unknown } from '../../../../evaluator/values';
import type { Report } from '../../../../graph/wiring';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaProgram, javaProgram } from '../../../../languages/jvm/program';
import type { JavaRuntime } from '../../../../languages/jvm/runtime/runtime';
import { literalOf } from '../../../../languages/jvm/runtime/values';
import { uniqueBy } from '../../../../model/collections';
import { spanId } from '../../../../model/span';
import { noticesOfCut } from '../../../shared/limit-notices';
import { ExpectedFailures } from '../../../shared/jvm/expected-failures';
import { skipCall } from '../../../shared/jvm/skipped-calls';
import { exploreMember } from '../../../shared/jvm/entry-points';
import { type Point, keyOf, nameKey } from '../../model';
import { classPathQuery, visibleFilesWhere } from '../../../shared/jvm/class-path-queries';
import { isInitializer } from './early-uses';
import { argumentsWithType } from '../../../shared/jvm/reified';

const CALL = { calls: ['getBean', 'getBeansOfType'] };

interface Lookups {
  readonly points: readonly Point[];
  /** For the code that was not followed to its end. */
  readonly omissions: readonly Report[];
}

const NO_LOOKUPS: Lookups = { points: [], omissions: [] };

const lookups = query(
  'Spring lookups',
  (db, declaration: JavaClass): Lookups => {
    const program = javaProgram(db);
    const file = declaration.definition?.file;
    return file && program.index.fileHas(file, CALL) ? new LookupFinder(program).find(declaration) : NO_LOOKUPS;
  },
  SAME_VALUE,
);

/** The `getBean` and `getBeansOfType` calls that a class makes on a context that it was given. */
export function lookupsIn({ db }: JavaProgram, declaration: JavaClass): Lookups {
  return declaration.isInWorkspace ? db.get(lookups, declaration) : NO_LOOKUPS;
}

class LookupFinder {
  private readonly runtime: JavaRuntime;
  private readonly failures: ExpectedFailures;
  private readonly found: Point[] = [];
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

  find(declaration: JavaClass): Lookups {
    const omissions: Report[] = [];
    const asking = this.program.index.codeWhere(CALL, [declaration]).filter(({ isStatic }) => !isStatic);
    // Kotlin's `init` blocks and properties are part of the primary constructor.
    const primary = asking.some(({ kind }) => kind !== 'method')
      ? declaration.constructors.filter((one) => one.has('primary'))
      : [];
    for (const code of new Set([...primary, ...asking])) {
      const isSoleConstructor = code === declaration.constructors[0] && declaration.constructors.length === 1;
      this.phase = isSoleConstructor
        ? 'construction'
        : code.kind === 'method' && isInitializer(code)
          ? 'population'
          : undefined;
      omissions.push(...noticesOfCut(code, exploreMember(this.runtime, code).limit));
    }
    omissions.push(...this.program.noticesMet());
    return { points: uniqueBy(this.found, ({ span, key }) => `${spanId(span)} ${key.id}`), omissions };
  }

  private noteAll(type: Point['type'], span: Point['span']): void {
    if (!type) return;
    const timing = this.phase ? { phase: this.phase } : ({ phase: 'population', deferred: true } as const);
    this.found.push({
      key: keyOf(type),
      span,
      via: 'lookup',
      type,
      takesAll: true,
      optional: true,
      demand: 'possible',
      ...timing,
    });
  }

  private note(call: LibraryCall): Value | undefined {
    const { library, name, receiver, span } = call;
    if (!library.startsWith('org.springframework.') || receiver?.kind !== 'unknown') return undefined;
    const [first, second] = argumentsWithType(call, name === 'getBean' && call.args.length === 0);
    if (name === 'getBeansOfType' && !second) this.noteAll(literalOf(first), span);
    if (name !== 'getBean') return undefined;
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

/** Some code on a class path asks for a bean with arguments for its constructor. */
export const passesArguments = classPathQuery<null, boolean>(
  'Spring lookups with arguments',
  (program, sourceSet) => {
    const kinds = ['this', 'null', 'string', 'class-literal', 'variable', 'other'] as const;
    const direct = [{ annotation: 'Lookup' }, { calls: { name: 'getObject', firstArgument: kinds } }];
    if (visibleFilesWhere(program, sourceSet, direct).length > 0) return true;
    let isFound = false;
    const runtime: JavaRuntime = program.createRuntime({
      intercept: ({ name, args }) =>
        void (isFound ||= name === 'getBean' && args.slice(1).some(({ kind }) => kind !== 'class')),
      replace: (method, _, call) => (runtime.evaluator.callStack.length === 0 ? undefined : skipCall(method, call)),
    });
    const callers = program.index.codeWhere(CALL, program.classesIn(visibleFilesWhere(program, sourceSet, CALL)));
    return callers.some((code) => exploreMember(runtime, code).limit !== undefined || isFound);
  },
  SAME_VALUE,
);
