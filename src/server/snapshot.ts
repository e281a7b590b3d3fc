import { Location, type Position, Range } from 'vscode-languageserver';
import type { Analysis } from '../analysis/types';
import type { Span, TextRange } from '../model/span';
import { uriOf } from './uris';

/** One folder's analysis, with the way from its spans to the protocol's places and back. */
export class Snapshot {
  constructor(
    readonly uri: string,
    readonly name: string,
    readonly analysis: Analysis,
  ) {}

  rangeAt(file: string, { line, character }: Position): TextRange {
    return this.analysis.sources.rangeAt(file, line + 1, character + 1);
  }

  rangeOf(span: Span): Range {
    const { line, column, endLine, endColumn } = this.analysis.sources.placeOf(span);
    return Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
  }

  locationOf(span: Span): Location {
    return Location.create(uriOf(this.uri, span.file), this.rangeOf(span));
  }

  /** The address that opens a place from Markdown. */
  linkTo(span: Span): string {
    const { line, column } = this.analysis.sources.placeOf(span);
    return `${uriOf(this.uri, span.file)}#L${line},${column}`;
  }
}
