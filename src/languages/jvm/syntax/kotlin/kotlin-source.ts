import type { Statement } from '../../../../evaluator/code';
import { cached, lazy } from '../../../../model/collections';
import type { Span, TextRange } from '../../../../model/span';
import type { Search } from '../../../../workspace/types';
import type { FileSyntax, ImportSyntax } from '../declarations';
import { type CodeRole, type Header, type NameUse, type SourceFile, type Survey, unlessTooDeep } from '../source-file';
import { emitFile, facadeNameOf, isClassNode, isEmitted } from './emit-classes';
import { type Unit, withoutAlias } from './emit-types';
import { headersOf } from './headers';
import { KotlinLayout } from './layout';
import { lex } from './lexer';
import { lowerCode } from './lower-code';
import { parseFile } from './parse-declarations';
import { canonicalText, typeOfLiterals, withoutLayout } from './text';
import { Kind, type Stretch, type Tokens, withoutBackticks } from './tokens';
import type { ClassNode, Declaration, FileNode } from './tree';
import { classesAsDataIn, usesIn } from './uses';

/** One version of one Kotlin file. */
export class KotlinSource implements SourceFile {
  private readonly tokens = lazy(() => lex(this.text));
  /** Undefined if it nests too deeply. */
  private readonly parsed = lazy(() => ({ file: unlessTooDeep(() => parseFile(this.tokens())) }));
  private readonly unit = lazy((): Unit => {
    const { bodies, imports } = this.file;
    return { layout: new KotlinLayout(this.path, this.tokens(), bodies), imports };
  });
  private readonly fingerprint = lazy(() => fingerprintOf(this.tokens(), this.file.bodies));
  private bodies?: Map<number, readonly Statement[] | undefined>;

  readonly survey = lazy((): Survey => this.takeSurvey());
  readonly syntax = lazy((): FileSyntax => this.emit());
  readonly words = lazy((): ReadonlySet<string> => new Set(this.tokens().columns.words.map(withoutBackticks)));
  readonly classesAsData = lazy((): ReadonlyMap<string, Span> => classesAsDataIn(this.unit()));

  constructor(
    readonly path: string,
    private readonly text: string,
  ) {}

  packageName(): string {
    return this.file.packageName;
  }

  imports(): readonly ImportSyntax[] {
    return this.file.imports;
  }

  lowered(span: Span, role: CodeRole): readonly Statement[] | undefined {
    return cached((this.bodies ??= new Map<number, readonly Statement[] | undefined>()), span.start, () =>
      unlessTooDeep(() => lowerCode(this.unit(), this.stretchOf(span), role)),
    );
  }

  rangeOf(span: Span): TextRange {
    return this.unit().layout.rangeOf(span);
  }

  textOf(span: Span): string {
    return canonicalText(this.tokens(), this.stretchOf(span));
  }

  mentions(search: Search): boolean {
    const occursIn = (text: string): boolean =>
      typeof search === 'string' ? text.includes(search) : search.test(text);
    if (!occursIn(this.text)) return false;
    const tokens = this.tokens();
    const gapBefore = (at: number): string => (tokens.startsLine(at) ? '\n' : tokens.isJoined(at) ? '' : ' ');
    return occursIn(tokens.columns.texts.reduce((code, text, at) => code + gapBefore(at) + text, ''));
  }

  hasWord(stems: readonly string[], accepts: (word: string) => boolean, span?: Span): boolean {
    if (!stems.some((stem) => this.text.includes(stem))) return false;
    if (!span) return this.tokens().columns.words.some((word) => accepts(withoutBackticks(word)));
    const [tokens, { from, to }] = [this.tokens(), this.stretchOf(span)];
    for (let at = from; at < to; at++) if (tokens.kind(at) === Kind.Word && accepts(tokens.name(at))) return true;
    return this.file.imports.some(
      ({ name, alias }) => alias && accepts(name.slice(name.lastIndexOf('.') + 1)) && tokens.has({ from, to }, alias),
    );
  }

  uses(span?: Span, isWanted: (name: string) => boolean = () => true): NameUse[] {
    const uses = usesIn(this.unit(), span ? this.stretchOf(span) : { from: 0, to: this.tokens().length }, isWanted);
    return span ? uses : uses.map((use) => ({ ...use, span: this.rangeOf(use.span) }));
  }

  typeOfLiterals(span: Span): string | undefined {
    return typeOfLiterals(this.tokens(), this.stretchOf(span));
  }

  namesInFull(qualifiedName: string): boolean {
    const [tokens, parts] = [this.tokens(), qualifiedName.split('.')];
    const { texts } = tokens.columns;
    for (let at = texts.indexOf(parts[0] ?? ''); at >= 0; at = texts.indexOf(parts[0] ?? '', at + 1))
      if (
        parts.every(
          (part, nth) => tokens.name(at + 2 * nth) === part && (tokens.text(at + 2 * nth - 1) === '.') === nth > 0,
        )
      )
        return true;
    return false;
  }

  headers(error?: Span): Header | undefined {
    return headersOf(this.tokens(), error && this.stretchOf(error).from);
  }

  declaresSameAs(other: SourceFile): boolean {
    return (
      other instanceof KotlinSource &&
      this.survey().isPlain &&
      other.survey().isPlain &&
      this.fingerprint() === other.fingerprint()
    );
  }

  hasSameCodeAs(other: SourceFile, span: Span): boolean {
    if (!(other instanceof KotlinSource)) return false;
    const codeOf = (source: KotlinSource): string => {
      const stretch = source.stretchOf(span);
      const { start, end } = source.unit().layout.spanOf(stretch);
      const aliases = source.file.imports.filter(({ alias }) => alias);
      return JSON.stringify([start, end, aliases]) + withoutLayout(source.tokens(), stretch);
    };
    return codeOf(this) === codeOf(other);
  }

  private get file(): FileNode {
    return this.parsed().file ?? { annotations: [], packageName: '', imports: [], declarations: [], bodies: [] };
  }

  private stretchOf(span: Span): Stretch {
    return this.unit().layout.stretchOf(span);
  }

  /** The first outside bodies. Where braces do not match, any declaration may have been taken for part of a body. */
  private get error(): Stretch | undefined {
    const {
      length,
      columns: { conflict, isCutOff },
    } = this.tokens();
    const isOutside =
      conflict !== undefined && !this.file.bodies.some(({ from, to }) => conflict > from && conflict < to);
    if (isOutside) return { from: conflict, to: conflict + 1 };
    return this.file.error ?? (isCutOff ? { from: length, to: length } : undefined);
  }

  private takeSurvey(): Survey {
    const { path, file } = this;
    const { fault, isCutOff } = this.tokens().columns;
    const declarations = file.declarations.filter(isEmitted);
    const classes = classesAmong(declarations);
    const facade = facadeNameOf(path, file);
    const namesOf = (...kinds: Declaration['kind'][]): string[] =>
      declarations.flatMap((one) => (one.kind !== 'initializer' && kinds.includes(one.kind) ? [one.name] : []));
    return {
      declaredNames: [...classes.map(({ name }) => name), ...namesOf('alias'), ...(facade ? [facade] : [])],
      topLevelNames: namesOf('function', 'property'),
      supertypeWords: [
        ...classes.flatMap(({ supertypes }) => supertypes),
        ...declarations.filter((one) => one.kind === 'alias'),
      ].flatMap(({ type }) => (type.kind === 'named' ? withoutAlias(file, type.name).split('.') : [])),
      fault: fault && { cause: fault.cause, span: { file: path, start: fault.start, end: fault.end, inText: true } },
      isPlain: !fault && !this.error && this.parsed().file !== undefined,
      isCutOff: isCutOff && !this.text.trimEnd().endsWith('\n}'),
    };
  }

  private emit(): FileSyntax {
    const { file, error } = this;
    const header = { packageName: file.packageName, imports: file.imports, moduleImports: [] };
    const emitted = this.parsed().file && unlessTooDeep(() => emitFile(this.unit(), file));
    return emitted
      ? { ...header, ...emitted, error: error && this.unit().layout.spanOf(error) }
      : { ...header, classes: [], error: { file: this.path, start: 0, end: 0 }, isTooDeep: true };
  }
}

function classesAmong(declarations: readonly Declaration[]): ClassNode[] {
  return declarations.filter(isClassNode).flatMap((node) => [node, ...classesAmong(node.members)]);
}

/** Of a body, the declarations depend on how it starts, and on whether it uses a backing field. */
function fingerprintOf(tokens: Tokens, bodies: readonly Stretch[]): string {
  let [text, from] = ['', 0];
  for (const body of bodies) {
    text += `${withoutLayout(tokens, { from, to: body.from + 1 })}\0${tokens.has(body, 'field')}`;
    from = body.to;
  }
  return text + withoutLayout(tokens, { from, to: tokens.length });
}
