import { Language, type Node, Parser } from 'web-tree-sitter';
import type { Statement } from '../../../../evaluator/code';
import type { Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import type { CodeRole } from '../source-file';
import type { FileSyntax } from '../declarations';
import { intrinsic } from '../forms';
import { type JavaLayout, atPositions } from './layout';
import { type Token, madeUpTokens } from './lexer';
import { effect, lowerStatements } from './lower-statement';
import { type ShownToken, madeUpName, normalize } from './normalize';
import { readClass } from './read-declarations';
import type { Skeleton, Stretch } from './skeleton';
import { ParsedSource, childrenOf } from './source';

const SUSPECT_LINES = 6;
const DECLARES_CLASS = /(?<![.\w$])(?:class|interface|enum|record)\s/;
/** The grammar also takes statements and methods there. */
const AT_TOP_LEVEL = /^(package|module|class|interface|enum|record|annotation_type)_declaration$/;

let shared: Promise<JavaParser> | undefined;

/** One parser serves the process: its WebAssembly is loaded once. */
export function loadJavaParser(readAsset: (name: string) => Uint8Array): Promise<JavaParser> {
  return (shared ??= (async () => {
    await Parser.init({ wasmBinary: readAsset('web-tree-sitter.wasm') });
    return new JavaParser(new Parser().setLanguage(await Language.load(readAsset('tree-sitter-java.wasm'))));
  })());
}

/** Turns text into plain data. No tree outlives a call. */
export class JavaParser {
  constructor(private readonly parser: Parser) {}

  declarations(file: string, packageName: string, skeleton: Skeleton, layout: JavaLayout): FileSyntax {
    const { tokens, imports, moduleImports, isCompact, openBlocks, conflict } = skeleton;
    const whole = normalize([...atPositions(tokens), ...madeUpTokens('}'.repeat(openBlocks), layout.end)]);
    const source = new ParsedSource(file, isCompact && !packageName ? inImplicitClass(file, whole) : whole);
    return this.read(source.shown, (root, fault) => {
      const tops = root.namedChildren.flatMap((node) => (node.isError ? node.namedChildren : [node]));
      const end = openBlocks > 0 ? { file, start: layout.end, end: layout.end } : undefined;
      return {
        packageName,
        imports,
        moduleImports,
        classes: tops.flatMap((node) => readClass(source, node) ?? []),
        error: conflict ? layout.tokenAt(file, conflict.start) : fault ? source.between(...fault) : end,
      };
    });
  }

  /** A block with its braces. What follows `=` in a field, or an enum constant's name, becomes a body that returns the value. */
  code(span: Span, tokens: Token[], role: CodeRole): Statement[] {
    const first = tokens[0]?.text;
    if (role.kind === 'enum-constant')
      return this.statements(span, tokens, `{return new ${role.enumName}${first === '(' ? '' : '()'}`, ';}');
    if (role.kind === 'block') return this.statements(span, tokens, '', '');
    return this.statements(span, tokens, first === '{' ? '{return new A[]' : '{return', ';}');
  }

  /** The code is parsed as the body of a constructor. */
  private statements(span: Span, code: Token[], before: string, after: string): Statement[] {
    if (code[0]) code[0] = { ...code[0], gap: ' ' };
    const source = new ParsedSource(
      span.file,
      normalize([...madeUpTokens(`class A{A()${before}`, span.start), ...code, ...madeUpTokens(`${after}}`, span.end)]),
    );
    return this.read(source.shown, (root, fault) => {
      const body = childrenOf(childrenOf(root)[0]?.childForFieldName('body'))[0]?.childForFieldName('body');
      const statements = lowerStatements(source, body);
      return fault
        ? [effect(intrinsic({ kind: 'syntax-error' }, source.between(...fault))), ...statements]
        : statements;
    });
  }

  /** A line that is being typed spoils those after it, so the text is read without it if the rest is whole. */
  private read<T extends object>(text: string, read: (root: Node, fault?: Stretch) => T): T {
    return this.withTree(text, (root) => {
      const error = firstError(root);
      if (!error) return read(root);
      const { startIndex, endIndex } = error;
      for (const [start, end] of suspectLines(text, startIndex)) {
        const rest = text.slice(0, start) + ' '.repeat(end - start) + text.slice(end);
        const result = this.withTree(rest, (mended) => (firstError(mended) ? undefined : read(mended, [start, end])));
        if (result) return result;
      }
      return read(root, [startIndex, endIndex]);
    });
  }

  private withTree<T>(text: string, read: (root: Node) => T): T {
    const tree = this.parser.parse(text);
    if (!tree) throw new Error('the Java parser gave up');
    try {
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  }
}

/** The line of an error and some before it, nearest first, since the parser may notice late. None that declares a class. */
function suspectLines(text: string, error: number): Stretch[] {
  const lineEnd = error + text.slice(error).search(/[\r\n]|$/);
  return [...text.slice(0, lineEnd).matchAll(/\S.*/g)]
    .slice(-SUSPECT_LINES)
    .reverse()
    .filter(([line]) => !DECLARES_CLASS.test(line))
    .map(({ index, 0: line }) => [index, index + line.length]);
}

/** A compact source file is the body of a class that is named for it. */
function inImplicitClass(file: string, members: readonly ShownToken[]): ShownToken[] {
  const [start, end] = [members[0]?.start ?? 0, members.at(-1)?.end ?? 0];
  const name = madeUpName(nameOf(file).replace(/\.java$/, ''), start);
  return [
    ...madeUpTokens('final class', start),
    name,
    ...madeUpTokens('{', start),
    ...members,
    ...madeUpTokens('}', end),
  ];
}

function firstError(root: Node): Node | undefined {
  if (!root.hasError) return root.namedChildren.find(({ type }) => !AT_TOP_LEVEL.test(type));
  let node = root;
  for (let next: Node | undefined = node; next && !node.isError; next = node.children.find((child) => child.hasError))
    node = next;
  return node;
}
