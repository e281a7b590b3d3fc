import type { Statement } from '../../../../evaluator/code';
import { cached } from '../../../../model/collections';
import type { Span, TextRange } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import { type CodeRole, type Header, type NameUse, type SourceFile, type Survey, unlessTooDeep } from '../source-file';
import { classMentionsIn } from './class-mentions';
import type { Search } from '../../../../workspace/types';
import type { FileSyntax, ImportSyntax } from '../declarations';
import { headerAround, headerOf, isPlainHeader } from './header';
import { JavaLayout, atPositions } from './layout';
import { Lexer, type Token, tokensOf, withoutLayout } from './lexer';
import { typeOfLiterals } from './literals';
import type { JavaParser } from './parser';
import { packageOf, quickSkeletonOf, skeletonOf } from './skeleton';
import { canonicalText } from './spacing';
import { usesAmong } from './uses';

/** One version of one Java file. There is one for every file of the workspace, so it holds nothing until it is asked. */
export class JavaSource implements SourceFile {
  private madePackageName?: string;
  private madeImports?: readonly ImportSyntax[];
  private madeSurvey?: Survey;
  private madeSyntax?: FileSyntax;
  private madeLayout?: JavaLayout;
  private madeWords?: ReadonlySet<string>;
  private madeClassesAsData?: ReadonlyMap<string, Span>;
  private madeFingerprint?: string;
  private texts?: WeakMap<Span, string>;
  private bodies?: Map<number, readonly Statement[] | undefined>;

  constructor(
    readonly path: string,
    readonly text: string,
    private readonly parser: JavaParser,
  ) {}

  packageName(): string {
    return (this.madePackageName ??= packageOf(this.text));
  }

  imports(): readonly ImportSyntax[] {
    return (this.madeImports ??= this.madeSyntax?.imports ?? quickSkeletonOf(this.text).imports);
  }

  survey(): Survey {
    return (this.madeSurvey ??= surveyOf(this.path, this.text));
  }

  syntax(): FileSyntax {
    return (this.madeSyntax ??= this.parse());
  }

  lowered(span: Span, role: CodeRole): readonly Statement[] | undefined {
    return cached((this.bodies ??= new Map<number, readonly Statement[] | undefined>()), span.start, () =>
      unlessTooDeep(() => this.parser.code(span, this.tokensIn(span), role)),
    );
  }

  rangeOf(span: Span): TextRange {
    return this.layout.rangeOf(span);
  }

  textOf(span: Span): string {
    return cached((this.texts ??= new WeakMap<Span, string>()), span, () => canonicalText(this.tokensIn(span)));
  }

  mentions(search: Search): boolean {
    const occursIn = (text: string): boolean =>
      typeof search === 'string' ? text.includes(search) : search.test(text);
    const written = this.text;
    if (!occursIn(written)) return false;
    if (!written.includes('//') && !written.includes('/*')) return true;
    return occursIn(tokensOf(written).reduce((code, { gap, text }) => code + gap + text, ''));
  }

  words(): ReadonlySet<string> {
    return (this.madeWords ??= wordsOf(this.text));
  }

  hasWord(stems: readonly string[], accepts: (word: string) => boolean, span?: Span): boolean {
    const written = this.writtenAt(span);
    if (!stems.some((stem) => written.includes(stem)) && !written.includes('\\u')) return false;
    for (const lexer = new Lexer(written); lexer.next() !== 'end';)
      if (lexer.kind === 'word' && accepts(lexer.text)) return true;
    return false;
  }

  uses(span?: Span, isWanted: (name: string) => boolean = () => true): NameUse[] {
    return usesAmong(this.path, span ? this.tokensIn(span) : tokensOf(this.text), isWanted);
  }

  typeOfLiterals(span: Span): string | undefined {
    return typeOfLiterals(this.tokensIn(span));
  }

  namesInFull(qualifiedName: string): boolean {
    const parts = qualifiedName.split('.').flatMap((part, at) => (at > 0 ? ['.', part] : [part]));
    let [matched, followsDot] = [0, false];
    for (const lexer = new Lexer(this.text); matched < parts.length && lexer.next() !== 'end';) {
      const { text } = lexer;
      if (text !== parts[matched]) matched = 0;
      if (text === parts[matched] && (matched > 0 || !followsDot)) matched++;
      followsDot = text === '.';
    }
    return matched === parts.length;
  }

  classesAsData(): ReadonlyMap<string, Span> {
    return (this.madeClassesAsData ??= new Map(
      Array.from(classMentionsIn(this.text), ([name, offset]) => [name, this.layout.tokenAt(this.path, offset)]),
    ));
  }

  headers(error?: Span): Header | undefined {
    const { tokens, headers } = skeletonOf(this.text);
    const placed = new Map(atPositions(tokens).map((token, at) => [tokens[at], token]));
    const all = headers.map((header) => header.map((token) => placed.get(token) ?? token));
    const around = error ? headerAround(all, error) : all.flat();
    return around && headerOf(around);
  }

  declaresSameAs(other: SourceFile): boolean {
    return (
      other instanceof JavaSource &&
      this.survey().isPlain &&
      other.survey().isPlain &&
      this.fingerprint === other.fingerprint
    );
  }

  hasSameCodeAs(other: SourceFile, span: Span): boolean {
    if (!(other instanceof JavaSource)) return false;
    const [own, others] = [this.tokensIn(span), other.tokensIn(span)];
    return withoutLayout(own) === withoutLayout(others) && own.every(({ start }, at) => start === others[at]?.start);
  }

  private get layout(): JavaLayout {
    return (this.madeLayout ??= new JavaLayout(this.text));
  }

  private get fingerprint(): string {
    if (this.madeFingerprint !== undefined) return this.madeFingerprint;
    const { tokens, imports, moduleImports, declaredNames } = skeletonOf(this.text);
    return (this.madeFingerprint = JSON.stringify([imports, moduleImports, declaredNames]) + withoutLayout(tokens));
  }

  private tokensIn(span: Span): Token[] {
    return span.inText ? tokensOf(this.writtenAt(span)) : this.layout.tokensIn(span);
  }

  private writtenAt(span: Span | undefined): string {
    const range = span && this.rangeOf(span);
    return range ? this.text.slice(range.start, range.end) : this.text;
  }

  private parse(): FileSyntax {
    const skeleton = skeletonOf(this.text);
    const layout = (this.madeLayout ??= new JavaLayout(this.text, skeleton.tokens));
    const packageName = this.packageName();
    return (
      unlessTooDeep(() => this.parser.declarations(this.path, packageName, skeleton, layout)) ?? {
        packageName,
        imports: skeleton.imports,
        moduleImports: [],
        classes: [],
        error: { file: this.path, start: 0, end: 0 },
        isTooDeep: true,
      }
    );
  }
}

function surveyOf(path: string, text: string): Survey {
  const { declaredNames, supertypeWords, fault, headers, isCompact, openBlocks, tokens } = quickSkeletonOf(text);
  const last = tokens.at(-1)?.kind;
  return {
    declaredNames: isCompact ? [nameOf(path).replace(/\.java$/, ''), ...declaredNames] : declaredNames,
    supertypeWords,
    fault: fault && {
      cause: fault.kind === 'conflict' ? 'it has conflict markers' : `it has a syntax error (${fault.problem})`,
      span: { file: path, start: fault.start, end: fault.end, inText: true },
    },
    isPlain: !fault && headers.every(isPlainHeader),
    isCutOff: openBlocks > 0 ? !text.trimEnd().endsWith('\n}') : last !== undefined && last !== ';' && last !== '}',
  };
}

function wordsOf(text: string): Set<string> {
  const words = new Set<string>();
  for (const lexer = new Lexer(text); lexer.next() !== 'end';) if (lexer.kind === 'word') words.add(lexer.text);
  return words;
}
