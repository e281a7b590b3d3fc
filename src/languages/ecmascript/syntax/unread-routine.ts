import { ts } from './compiler';
import type { Db } from '../../../db/query';
import type { Expression, Statement } from '../../../evaluator/code';
import type { Span } from '../../../model/span';
import { excerptOf } from '../text/queries';
import type { Body } from './bodies';
import type { SourceText, Stretch, TypeScriptRoutine } from './facts';
import { lowerSignature, type Signature } from './functions';
import { Lowering, parse, unparsed } from './lowering';

const PARAMETERS_PREFIX = 'function f(';
const ALL_ARGUMENTS = '%arguments';
/** Stands for parameters that do not parse. */
const BROKEN: Signature = {
  parameters: [{ pattern: { kind: 'name', name: ALL_ARGUMENTS }, rest: true }],
  signature: [],
};

/** A function whose parameters were left out of the parse. They are parsed on first use. */
export class UnreadRoutine implements TypeScriptRoutine {
  readonly lambda = false;
  readonly isPlain = true;
  private known?: Signature;

  constructor(
    readonly name: string,
    readonly span: Span,
    private readonly readBody: Body,
    private readonly source: SourceText,
    private readonly parameterList: Stretch,
  ) {}

  get parameters(): Signature['parameters'] {
    return this.read().parameters;
  }

  get signature(): Signature['signature'] {
    return this.read().signature;
  }

  body(db?: Db): readonly Statement[] {
    if (this.read() !== BROKEN) return this.readBody(db);
    const { source, span, parameterList } = this;
    // A function in a body has no excerpt of its own, so all that follows stands for it.
    const code = source.db ? excerptOf(db ?? source.db, span).text : source.text.slice(parameterList.start);
    const all: Expression = { kind: 'name', name: ALL_ARGUMENTS, span };
    return [{ kind: 'return', value: unparsed(code, span, [all]) }];
  }

  private read(): Signature {
    if (this.known) return this.known;
    let { source } = this;
    let { start, end } = this.parameterList;
    // A default value may be a function, whose body is not in the skeleton.
    if (source.db) {
      source = excerptOf(source.db, source.spanAt(start, end));
      [start, end] = [0, source.text.length];
    }
    const tree = parse(source.file, `${PARAMETERS_PREFIX}${source.text.slice(start, end)}){}`);
    const lowering = new Lowering(source, tree, (offset) => offset + start - PARAMETERS_PREFIX.length);
    const [wrapper] = tree.statements;
    const isWhole = wrapper !== undefined && ts.isFunctionDeclaration(wrapper) && lowering.errors.length === 0;
    return (this.known = isWhole ? lowerSignature(lowering, wrapper) : BROKEN);
  }
}
