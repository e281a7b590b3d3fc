import { SAME_VALUE } from '../../../../db/equality';
import { STEP_LIMIT } from '../../../../evaluator/costs';
import { partsOf } from '../../../../evaluator/escape';
import { type Call, type Value, unknown } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import { loosen } from '../../../../languages/jvm/runtime/library/unread-changes';
import { classOfValue, isJavaObject, literalOf } from '../../../../languages/jvm/runtime/values';
import { classOf } from '../../../../languages/jvm/types';
import { cached, reachable } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { classPathQuery } from '../../../shared/jvm/class-path-queries';
import { skipCall } from '../../../shared/jvm/skipped-calls';
import { LIBRARIES } from '../../libraries';
import type { GuiceApi } from './guice-api';
import type { Injected } from './injector-handle';
import { CONDITION_LIMIT } from './skipped-calls';

const REASON = 'it comes from code that does not lead to Guice';
/** A run that turns out void has been wasted, so most have to be this long before they skip anything. */
const FREE_STEPS = 20_000;

/** Whether a method makes an injector of no arguments, which can therefore follow skipped code. */
const hasPlainMaker = classPathQuery<null, boolean>(
  'Guice plain makers',
  ({ index }, { visible }) =>
    index
      .codeWhere({ names: 'createInjector' })
      .some(
        (code) =>
          code.kind === 'method' && code.isStatic && code.parameters.length === 0 && visible.has(code.owner.sourceSet),
      ),
  SAME_VALUE,
);

/**
 * Spares running the program's own work. Once an entry point has wired nothing for long, it skips the calls that cannot get to
 * Guice, and all that they could change becomes unknown. If wiring then depends on that, the run is void and must be repeated in full.
 */
export class UnrelatedCalls {
  isVoid = false;
  skipCount = 0;
  /** The present code may have a value that a skipped call would have given or changed, other than from a static field. */
  private isAffected = false;
  /** The uses of static fields that came before the present code. */
  private staticUses = 0;
  private readonly related = new Map<JavaClass, boolean>();

  constructor(private readonly api: GuiceApi) {}

  /** Undefined if the method is to be run as usual. */
  resultOf(method: JavaMethod, self: Value | undefined, call: Call): Value | undefined {
    const { evaluator, runtime } = this.api;
    // Tests of what was skipped add conditions, and under too many of those calls are left out.
    if (this.skipCount > 0 && evaluator.path.length > CONDITION_LIMIT) this.isAffected = true;
    if (self?.kind === 'unknown') {
      this.noteCallOnUnknown(call);
      return undefined;
    }
    // A constant outlives the code that first reads it.
    if (this.isVoid || runtime.fields.initialization) return undefined;
    if (!this.isAffected && !this.isIdle) return undefined;
    if (method.syntax.body && !this.isRelated(method.owner) && this.skip(self, call)) return skipCall(method, call);
    return this.isAffected && method.isStatic && call.args.length === 0 ? this.runAfresh(method, call) : undefined;
  }

  /** An injector is made or used. */
  noteWiring(): void {
    if (this.isAffected || (this.skipCount > 0 && this.api.runtime.fields.sharedUseCount > this.staticUses))
      this.giveUp();
  }

  /** A skipped call may have made the object, whose method a full run would follow. */
  noteCallOnUnknown({ args, span }: Call): void {
    if (this.isAffected && !this.passOver(args, span)) this.giveUp();
  }

  private get isIdle(): boolean {
    const { evaluator, program, sourceSet } = this.api;
    return (
      evaluator.summaries.watchesCalls && (evaluator.steps > FREE_STEPS || hasPlainMaker(program, sourceSet, null))
    );
  }

  private giveUp(): void {
    this.isVoid = true;
    this.api.evaluator.steps += STEP_LIMIT;
  }

  /** False if the call could get to Guice through what it is given, or through a static field. */
  private skip(self: Value | undefined, { args, span }: Call): boolean {
    const { fields } = this.api.runtime;
    const statics = fields.knownStatics().filter(([{ owner }]) => !this.isRelated(owner));
    if (!this.passOver([...(self ? [self] : []), ...args, ...statics.map(([, value]) => value)], span)) return false;
    for (const [field] of statics) if (!field.isFinal) fields.writeStatic(field, fields.unknownField(field));
    return true;
  }

  /** Makes unknown all that the values hold, and runs their callbacks. False, with nothing done, if any leads to Guice. */
  private passOver(values: readonly Value[], span: Span): boolean {
    const { evaluator } = this.api;
    const held = [...reachable(values, heldBy)];
    if (held.some((value) => this.leadsToGuice(value))) return false;
    this.skipCount++;
    this.isAffected = true;
    const reason = unknown(REASON, span);
    for (const value of held) {
      if (value.kind === 'object') {
        value.rest ??= reason;
        value.fields.clear();
      } else if (value.kind === 'list' || value.kind === 'map') {
        (value.kind === 'list' ? value.items : value.entries).length = 0;
        loosen(evaluator, value, reason, false);
      }
    }
    for (const value of held) if (value.kind === 'function') evaluator.escape(value, reason);
    return true;
  }

  /** A method that is given nothing does the same whatever its caller has skipped, unless it uses a static field. */
  private runAfresh(method: JavaMethod, call: Call): Value {
    const { calls, fields } = this.api.runtime;
    this.isAffected = false;
    this.staticUses = fields.sharedUseCount;
    const result = calls.runMethod(method, undefined, call);
    this.isAffected = true;
    return result;
  }

  private leadsToGuice(value: Value): boolean {
    if (value.kind === 'handle' || (value as Injected).injector) return true;
    const declaration = isJavaObject(value) ? classOfValue(value) : classOf(literalOf(value));
    return declaration !== undefined && this.isRelated(declaration);
  }

  private isRelated(declaration: JavaClass): boolean {
    return cached(this.related, declaration, () => {
      const file = declaration.isInWorkspace ? declaration.definition?.file : undefined;
      const { index } = this.api.program;
      return file !== undefined && index.fileLeadsTo(file, 'com.google.inject', ...LIBRARIES.launcherPackages);
    });
  }
}

function heldBy(value: Value): Value[] {
  if (value.kind === 'map') return value.entries.flatMap((entry) => [entry.key, entry.value]);
  const outer = isJavaObject(value) ? value.outer : undefined;
  return [...partsOf(value), ...(outer?.self ? [outer.self] : []), ...(outer?.environment.values() ?? [])];
}
