import type { Expression } from '../../../evaluator/code';
import { stringOf, UNDEFINED } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { declaredType } from '../../../languages/ecmascript/runtime/declared-type';
import type { ClassSyntax, DecoratorSyntax, TypeSyntax } from '../../../languages/ecmascript/syntax/facts';
import { mapDefined, NONE, remembered } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Key } from '../../../model/wiring';
import { copyOf, keyOf } from '../../shared/registry/keys';
import type { ClassMetadata, Need } from '../../shared/registry/model';
import { NAME_KEY, nameTag } from '../rules/tags';

/** A class's metadata without the values of any one program run. */
interface CachedMetadata {
  readonly rules: string;
  readonly lineage: readonly ClassSyntax[];
  readonly points: readonly Point[];
  readonly initializer: ClassMetadata['initializer'];
}

interface Point {
  /** Without its token, its type and the values of its tags. */
  readonly need: Need;
  readonly token: Argument;
  readonly tags: readonly Argument[];
}

/** Of a decorator. */
interface Argument {
  readonly expression: Expression;
  /** Where the class that has the decorator is in the lineage. */
  readonly depth: number;
  /** What is decorated. */
  readonly target: { readonly span: Span; readonly nameSpan?: Span; readonly type?: TypeSyntax };
}

const cacheOf = remembered<TypeScriptProgram, WeakMap<ClassSyntax, CachedMetadata>>(() => new WeakMap());

/**
 * Spares running a class's decorators in every program and after every edit. Where they all come straight from libraries, and their
 * arguments only name something, nothing but the values of those names can differ from one run to the next.
 * `rules` names all else that `compute` depends on.
 */
export function cachedClassMetadata(
  program: TypeScriptProgram,
  type: TypeScriptClass,
  rules: string,
  compute: () => ClassMetadata,
): ClassMetadata {
  const lineage = type.lineage();
  if (!lineage.every(isOnlyAsWritten)) return compute();
  const cache = cacheOf(program);
  const known = cache.get(type.syntax);
  if (
    known?.rules === rules &&
    known.lineage.length === lineage.length &&
    lineage.every(({ syntax }, depth) => syntax === known.lineage[depth])
  ) {
    return type.runtime.evaluator.run(() => filledIn(known, lineage)) ?? compute();
  }
  const metadata = compute();
  const reusable = cacheableFormOf(metadata, lineage, rules);
  if (reusable) cache.set(type.syntax, reusable);
  return metadata;
}

function isOnlyAsWritten(type: TypeScriptClass): boolean {
  type.beforeUse?.();
  return !type.runtime.decorators.decoratedByCalls.has(type);
}

function cacheableFormOf(
  { needs, errors, initializer }: ClassMetadata,
  lineage: readonly TypeScriptClass[],
  rules: string,
): CachedMetadata | undefined {
  const written = errors.length === 0 ? plainArgumentsIn(lineage) : undefined;
  const points = written && mapDefined(needs, (need) => pointOf(need, written));
  if (points?.length !== needs.length) return undefined;
  return {
    rules,
    points,
    lineage: lineage.map(({ syntax }) => syntax),
    initializer: initializer && { name: initializer.name, span: initializer.span },
  };
}

/** Undefined unless every decorator that can tell of a point is plain. */
function plainArgumentsIn(lineage: readonly TypeScriptClass[]): Map<Span, Argument> | undefined {
  const written = new Map<Span, Argument>();
  const arePlain = lineage.every((owner, depth) => {
    const {
      syntax,
      syntax: { ownConstructor, members },
    } = owner;
    return [syntax, ...(ownConstructor?.signature ?? NONE), ...members].every(
      (target) =>
        ('kind' in target && target.kind === 'method') ||
        target.decorators.every((decorator) => {
          const expressions = plainArgumentsOf(decorator, owner);
          for (const expression of expressions ?? NONE) written.set(expression.span, { expression, depth, target });
          return expressions !== undefined;
        }),
    );
  });
  return arePlain ? written : undefined;
}

function plainArgumentsOf(
  { expression, span }: DecoratorSyntax,
  { runtime, frame }: TypeScriptClass,
): readonly Expression[] | undefined {
  if (expression.kind !== 'call' || expression.callee.kind !== 'name' || frame.environment.find(expression.callee.name))
    return undefined;
  const isOfLibrary = runtime.linker.importOf(span.file, expression.callee.name)?.origin.kind === 'library';
  return isOfLibrary && expression.args.every(onlyNames) ? expression.args : undefined;
}

function onlyNames(expression: Expression): boolean {
  return expression.kind === 'member'
    ? onlyNames(expression.target)
    : expression.kind === 'name' || expression.kind === 'constant';
}

function pointOf(need: Need, written: ReadonlyMap<Span, Argument>): Point | undefined {
  const { tags = NONE, error, gap } = need;
  const token = written.get(need.tokenSpan);
  const values = mapDefined(tags, ({ key, span }) => (key === NAME_KEY ? written.get(span) : undefined));
  if (error || gap || token?.target.span !== need.span || values.length < tags.length) return undefined;
  const blank = copyOf(need);
  blank.token = UNDEFINED;
  blank.type = undefined;
  blank.tags = NONE;
  return { need: blank, token, tags: values };
}

/** Undefined unless every token is a class, a symbol or a string. */
function filledIn(
  { points, initializer }: CachedMetadata,
  lineage: readonly TypeScriptClass[],
): ClassMetadata | undefined {
  const needs = mapDefined(points, (point) => needAt(point, lineage));
  return needs.length === points.length ? { needs, errors: NONE, initializer } : undefined;
}

function needAt({ need: blank, token: argument, tags }: Point, lineage: readonly TypeScriptClass[]): Need | undefined {
  const { runtime, frame } = lineage[argument.depth] as TypeScriptClass;
  const token = runtime.evaluator.evaluate(argument.expression, frame);
  if (token.kind !== 'class' && token.kind !== 'token' && stringOf(token) === undefined) return undefined;
  const need = copyOf(blank);
  need.token = token;
  need.key = keyOf(token, blank.tokenSpan) as Key;
  const { type, nameSpan, span } = argument.target;
  need.type = () => declaredType(runtime, type, frame, nameSpan ?? span);
  if (tags.length > 0)
    need.tags = tags.map(({ expression }) =>
      nameTag({ value: runtime.evaluator.evaluate(expression, frame), span: expression.span }),
    );
  return need;
}
