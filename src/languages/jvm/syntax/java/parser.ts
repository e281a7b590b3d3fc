import { Language, type Node, Parser } from 'web-tree-sitter';
import type { Statement } from '../../../../evaluator/code';
import type { Span } from '../../../../model/span';
import type { FileSyntax } from './declarations';
import { intrinsic } from './forms';
import { effect, lowerStatements } from './lower-statement';
import { readClass } from './read-declarations';
import { packageOf, skeletonOf, withoutComments } from './skeleton';
import { ParsedSource, childrenOf } from './source';

/** A stretch of code is parsed as the body of this constructor, where `super(…)` is legal too. */
const BODY_PREFIX = 'class A{A()';

const SUSPECT_LINES = 6;
const DECLARES_CLASS = /(?<![.\w$])(?:class|interface|enum|record)\s/;

type Stretch = readonly [start: number, end: number];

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

  declarations(file: string, text: string): FileSyntax {
    const skeleton = skeletonOf(text);
    const source = new ParsedSource(file, skeleton.text, skeleton.offsetOf);
    return this.read(skeleton.text, (root, fault) => {
      const tops = root.namedChildren.flatMap((node) => (node.isError ? node.namedChildren : [node]));
      const error = skeleton.isCutOff ? { file, start: text.length, end: text.length } : undefined;
      return {
        packageName: packageOf(text),
        imports: skeleton.imports,
        classes: tops.flatMap((node) => readClass(source, node) ?? []),
        error: fault ? source.between(...fault) : error,
      };
    });
  }

  /** A block with its braces. */
  block(span: Span, text: string): Statement[] {
    return this.statements(span, text, '', '');
  }

  /** What follows `=` in a field, as a body that returns it. */
  initializer(span: Span, text: string): Statement[] {
    return this.statements(span, text, text[span.start] === '{' ? '{return new A[]' : '{return ', ';}');
  }

  /** What follows an enum constant's name, as a body that returns a new object. */
  enumConstant(span: Span, text: string, enumName: string): Statement[] {
    const hasArguments = text.slice(span.start, span.end).trimStart().startsWith('(');
    return this.statements(span, text, `{return new ${enumName}${hasArguments ? '' : '()'}`, ';}');
  }

  private statements(span: Span, text: string, before: string, after: string): Statement[] {
    const prefix = BODY_PREFIX + before;
    const parsed = `${prefix}${withoutComments(text.slice(span.start, span.end))}${after}}`;
    const source = new ParsedSource(span.file, parsed, (index) =>
      Math.min(span.end, span.start + Math.max(0, index - prefix.length)),
    );
    return this.read(parsed, (root, fault) => {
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
      if (!root.hasError) return read(root);
      const { startIndex, endIndex } = firstError(root);
      for (const [start, end] of suspectLines(text, startIndex)) {
        const rest = text.slice(0, start) + ' '.repeat(end - start) + text.slice(end);
        const result = this.withTree(rest, (mended) => (mended.hasError ? undefined : read(mended, [start, end])));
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

function firstError(root: Node): Node {
  let node = root;
  for (let next: Node | undefined = node; next && !node.isError; next = node.children.find((child) => child.hasError))
    node = next;
  return node;
}
