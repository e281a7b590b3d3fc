import type { Statement } from '../../../../evaluator/code';
import { NONE } from '../../../../model/collections';
import { intrinsic } from '../forms';
import type { CodeRole } from '../source-file';
import { emitClass } from './emit-classes';
import { type Unit, namedType } from './emit-types';
import { kotlinIntrinsic } from './forms';
import { lowerArguments } from './lower-expressions';
import { Lowering, effect } from './lower-statements';
import { parseClass } from './parse-declarations';
import { parseArguments } from './parse-expressions';
import type { Stretch } from './tokens';

/** See `SourceFile.lowered`. The first token tells what the code is. */
export function lowerCode(unit: Unit, code: Stretch, role: CodeRole): Statement[] {
  const lowering = new Lowering(unit);
  const first = unit.layout.tokens.text(code.from);
  const statements =
    role.kind === 'enum-constant'
      ? enumEntry(lowering, code, role.enumName)
      : first === '(' || first === ':'
        ? constructorCall(lowering, code)
        : lowering.body(code);
  const { conflict = -1 } = unit.layout.tokens.columns;
  const error =
    lowering.error ?? (conflict > code.from && conflict < code.to ? { from: conflict, to: conflict + 1 } : undefined);
  return error ? [effect(intrinsic({ kind: 'syntax-error' }, lowering.spanOf(error))), ...statements] : statements;
}

/** `(…)` after a superclass, or `: this(…) { … }` */
function constructorCall(lowering: Lowering, { from, to }: Stretch): Statement[] {
  const { tokens } = lowering.unit.layout;
  const open = tokens.text(from) === '(' ? from : from + 2;
  const written = { from: open, to: tokens.partner(open) + 1 };
  const [form, args] = lowerArguments(lowering, lowering.parse(written, parseArguments) ?? []);
  const viaSuper = tokens.text(open - 1) !== 'this';
  return [
    effect(kotlinIntrinsic({ kind: 'kotlin-constructor-call', viaSuper, ...form }, lowering.spanOf(written), ...args)),
    ...(written.to < to ? lowering.body({ from: written.to, to }) : []),
  ];
}

function enumEntry(lowering: Lowering, code: Stretch, enumName: string): Statement[] {
  const { unit } = lowering;
  const { tokens } = unit.layout;
  const span = lowering.spanOf({ ...code, from: code.from - 1 });
  const brace = code.to > code.from && tokens.text(code.from) === '(' ? tokens.partner(code.from) + 1 : code.from;
  const written = brace > code.from ? lowering.parse({ from: code.from, to: brace }, parseArguments) : undefined;
  const [form, args] = lowerArguments(lowering, written ?? []);
  // The token before the brace stands for the keyword of an object expression.
  const head = { from: brace, keywords: NONE, annotations: NONE };
  const members =
    brace < code.to
      ? lowering.parse({ from: brace - 1, to: code.to }, (cursor) => parseClass(cursor, head, 'object', true))
      : undefined;
  const type = namedType(enumName, span);
  const body = members && { ...emitClass(unit, members), superclass: type };
  return [{ kind: 'return', value: kotlinIntrinsic({ kind: 'kotlin-new', type, body, ...form }, span, ...args) }];
}
