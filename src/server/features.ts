import { type Connection, type Location, MarkupKind, type TextDocumentPositionParams } from 'vscode-languageserver';
import type { Analysis } from '../analysis/types';
import { lensesIn } from '../ide/code-lens';
import { hoverAt } from '../ide/hover';
import { hintsIn } from '../ide/inlay-hints';
import { implementationsAt, referencesAt } from '../ide/navigation';
import type { Span, TextRange } from '../model/span';
import type { Folders } from './folders';
import { SHOW_CONSUMERS } from './protocol';
import type { Settings } from './settings';
import type { Snapshot } from './snapshot';

/** None of these waits for an analysis: the editor would hold back the answers of the Java or TypeScript extension too. */
export function serveFeatures(connection: Connection, folders: Folders, settings: () => Settings): void {
  function answer<R>(
    feature: keyof Settings,
    uri: string,
    compute: (snapshot: Snapshot, file: string) => R | undefined,
  ): R | null {
    const found = settings()[feature] ? folders.about(uri) : undefined;
    return (found && compute(found.snapshot, found.file)) ?? null;
  }

  function locations(feature: keyof Settings, find: (analysis: Analysis, cursor: TextRange) => Span[]) {
    return ({ textDocument, position }: TextDocumentPositionParams): Location[] | null =>
      answer(feature, textDocument.uri, (snapshot, file) =>
        find(snapshot.analysis, snapshot.rangeAt(file, position)).map((span) => snapshot.locationOf(span)),
      );
  }

  connection.onImplementation(locations('implementations', implementationsAt));
  connection.onReferences(locations('references', referencesAt));

  connection.onHover(({ textDocument, position }) =>
    answer('hover', textDocument.uri, (snapshot, file) => {
      const hover = hoverAt(snapshot.analysis, snapshot.rangeAt(file, position), (span) => snapshot.linkTo(span));
      return (
        hover && { range: snapshot.rangeOf(hover.span), contents: { kind: MarkupKind.Markdown, value: hover.markdown } }
      );
    }),
  );

  connection.onCodeLens(({ textDocument }) =>
    answer('codeLens', textDocument.uri, (snapshot, file) =>
      lensesIn(snapshot.analysis, file).map(({ span, title, consumers }) => {
        const places = [snapshot.locationOf(span), consumers.map((consumer) => snapshot.locationOf(consumer))];
        return { range: snapshot.rangeOf(span), command: { title, command: SHOW_CONSUMERS, arguments: places } };
      }),
    ),
  );

  connection.languages.inlayHint.on(({ textDocument, range }) =>
    answer('inlayHints', textDocument.uri, (snapshot, file) =>
      hintsIn(snapshot.analysis, file)
        .map(({ span, parts }) => ({
          position: snapshot.rangeOf(span).end,
          label: parts.map(({ text, target }) => ({ value: text, location: target && snapshot.locationOf(target) })),
          paddingLeft: true,
        }))
        .filter(({ position }) => range.start.line <= position.line && position.line <= range.end.line),
    ),
  );
}
