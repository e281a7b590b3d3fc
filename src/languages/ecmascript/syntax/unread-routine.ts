import { ts } from './compiler';
import type { Expression, Statement } from '../../../evaluator/code';
import type { Span } from '../../../model/span';
import type { SourceText, TypeScriptRoutine } from './facts';
import { lowerSignature, type Signature } from './functions';
import { Lowering, parse, unparsed } from './lowering';

const PARAMETERS_PREFIX = 'function f(';
const ALL_ARGUMENTS = '%arguments';
/** Stands for parameters that do not parse. */
const BROKEN: Signature = {
  parameters: [{ pattern: { kind: 'name', name: ALL_ARGUMENTS }, rest: true }],
  signature: [],
};

/** A function whose parameters were left out of the skeleton. They are parsed on first use. */
export class UnreadRoutine implements TypeScriptRoutine {
  readonly lambda = false;
  readonly isPlain = true;
  private known?: Signature;

  constructor(
    readonly name: string,
    readonly span: Span,
    private readonly readBody: () => readonly Statement[],
    private readonly source: SourceText,
    private readonly parameterList: Span,
  ) {}

  get parameters(): Signature['parameters'] {
    return this.read().parameters;
  }

  get signature(): Signature['signature'] {
    return this.read().signature;
  }

  body(): readonly Statement[] {
    if (this.read() !== BROKEN) return this.readBody();
    const all: Expression = { kind: 'name', name: ALL_ARGUMENTS, span: this.span };
    return [{ kind: 'return', value: unparsed(this.source, this.span, [all]) }];
  }

  private read(): Signature {
    if (this.known) return this.known;
    const { file, start, end } = this.parameterList;
    const wrapped = `${PARAMETERS_PREFIX}${this.source.text.slice(start, end)}){}`;
    const lowering = new Lowering(
      this.source,
      parse(file, wrapped),
      (offset) => offset + start - PARAMETERS_PREFIX.length,
    );
    const [wrapper] = lowering.tree.statements;
    const isWhole = wrapper !== undefined && ts.isFunctionDeclaration(wrapper) && lowering.errors.length === 0;
    if (!isWhole) this.source.hasFailedToParse = true;
    return (this.known = isWhole ? lowerSignature(lowering, wrapper) : BROKEN);
  }
}
