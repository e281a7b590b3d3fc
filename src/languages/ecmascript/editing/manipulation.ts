import {
  type IndentationText,
  ManipulationError,
  NewLineKind,
  type Node,
  Project,
  QuoteKind,
  type SourceFile,
  type ts,
} from 'ts-morph';

/** The habits of a file, which new code follows. */
export interface Style {
  readonly indentStep: string;
  readonly lineBreak: string;
  readonly quoteMark: string;
  readonly padsBraces: boolean;
}

/** The text after a change through ts-morph, or undefined if it refuses, as it may in a half-typed file. */
export function manipulate(
  file: string,
  text: string,
  style: Style,
  change: (tree: SourceFile) => void,
): string | undefined {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: {
      indentationText: style.indentStep as IndentationText,
      newLineKind: style.lineBreak === '\n' ? NewLineKind.LineFeed : NewLineKind.CarriageReturnLineFeed,
      quoteKind: style.quoteMark === '"' ? QuoteKind.Double : QuoteKind.Single,
      insertSpaceAfterOpeningAndBeforeClosingNonemptyBraces: style.padsBraces,
    },
  });
  const tree = project.createSourceFile(file, text);
  try {
    change(tree);
  } catch (error) {
    if (error instanceof ManipulationError) return undefined;
    throw error;
  }
  return tree.getFullText();
}

/** The node of `tree` that stands where `node` does in another parse of the same text. */
export function counterpart(tree: SourceFile, node: ts.Node): Node {
  if (node.kind === tree.getKind()) return tree;
  const found = counterpart(tree, node.parent).forEachChild((child) =>
    child.getKind() === node.kind && child.getPos() === node.pos && child.getEnd() === node.end ? child : undefined,
  );
  if (!found) throw new Error(`${tree.getBaseName()} was parsed in two ways.`);
  return found;
}
