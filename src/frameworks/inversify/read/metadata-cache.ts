import { haveSameItems } from '../../../db/equality';
import { query } from '../../../db/query';
import type { Expression } from '../../../evaluator/code';
import { stringOf, UNDEFINED } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { Linker } from '../../../languages/ecmascript/resolution/linker';
import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { declaredType } from '../../../languages/ecmascript/runtime/declared-type';
import { Sources } from '../../../languages/ecmascript/sources';
import type { ClassSyntax, DecoratorSyntax, TypeSyntax } from '../../../languages/ecmascript/syntax/facts';
import { mapDefined, NONE } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type { Key } from '../../../model/wiring';
import { copyOf, keyOf } from '../../shared/registry/keys';
import type { ClassMetadata, Need } from '../../shared/registry/model';
import { NAME_KEY, nameTag } from '../rules/tags';

/** A class's metadata without the values of any one program run. */
interface CachedMetadata {
  readonly lineage: readonly ClassForms[];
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

/** What is known of one class, by the rules under which it was read. */
type ClassForms = Map<string, CachedMetadata>;

/** Reads all that a class's plain decorators mean besides their arguments, so that it is replaced when any of that changes. */
const formsOf = query('class metadata', (db, syntax: ClassSyntax): ClassForms => {
  const { file } = syntax.span;
  const linker = new Linker(new Sources(db));
  linker.optionsFor(file);
  for (const { decorators } of targetsIn(syntax)) {
    for (const { expression } of decorators) {
      if (expression.kind === 'call' && expression.callee.kind === 'name')
        linker.importOf(file, expression.callee.name);
    }
  }
  return new Map();
});

/** The class, and those of its parts whose decorators can tell of a point. */
function targetsIn(syntax: ClassSyntax): (Argument['target'] & Pick<ClassSyntax, 'decorators'>)[] {
  const { ownConstructor, members } = syntax;
  return [syntax, ...(ownConstructor?.signature ?? NONE), ...members.filter(({ kind }) => kind !== 'method')];
}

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
  const forms = lineage.map(({ syntax }) => program.db.get(formsOf, syntax));
  const known = forms[0]?.get(rules);
  if (known && haveSameItems(known.lineage, forms)) {
    return type.runtime.evaluator.run(() => filledIn(known, lineage)) ?? compute();
  }
  const metadata = compute();
  const reusable = cacheableFormOf(metadata, lineage, forms);
  if (reusable) forms[0]?.set(rules, reusable);
  return metadata;
}

function isOnlyAsWritten(type: TypeScriptClass): boolean {
  type.beforeUse?.();
  return !type.runtime.decorators.decoratedByCalls.has(type);
}

function cacheableFormOf(
  { needs, errors, initializer }: ClassMetadata,
  lineage: readonly TypeScriptClass[],
  forms: readonly ClassForms[],
): CachedMetadata | undefined {
  const written = errors.length === 0 ? plainArgumentsIn(lineage) : undefined;
  const points = written && mapDefined(needs, (need) => pointOf(need, written));
  if (points?.length !== needs.length) return undefined;
  return {
    points,
    lineage: forms,
    initializer: initializer && { name: initializer.name, span: initializer.span },
  };
}

/** Undefined unless every decorator that can tell of a point is plain. */
function plainArgumentsIn(lineage: readonly TypeScriptClass[]): Map<Span, Argument> | undefined {
  const written = new Map<Span, Argument>();
  const arePlain = lineage.every((owner, depth) =>
    targetsIn(owner.syntax).every((target) =>
      target.decorators.every((decorator) => {
        const expressions = plainArgumentsOf(decorator, owner);
        for (const expression of expressions ?? NONE) written.set(expression.span, { expression, depth, target });
        return expressions !== undefined;
      }),
    ),
  );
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
