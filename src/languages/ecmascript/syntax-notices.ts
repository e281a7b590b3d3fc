import type { Finding } from '../../model/finding';
import { unreadable } from '../../model/omissions';
import type { SourceText } from './syntax/facts';
import { looksBroken, syntaxErrorNotice } from './syntax/syntax-error';
import type { TextFile } from '../text-index';

const TOO_DEEP = 'This file is nested too deeply to be read, so whatever it declares is unknown.';

/** The syntax errors of texts, each worked out once. */
export class SyntaxNotices {
  private readonly scanned = new WeakMap<TextFile, Finding | undefined>();
  private readonly parsed = new WeakMap<SourceText, Finding | undefined>();

  /** What a scan of the text finds. It is the same whatever was read of the file. */
  plainIn(file: TextFile, opened: SourceText | undefined): Finding | undefined {
    const { path, text } = file;
    if (!this.scanned.has(file))
      this.scanned.set(file, plainNotice(opened?.text === text ? opened : { file: path, text }));
    return this.scanned.get(file);
  }

  /** What the parser has met in the parts that were read so far. */
  metIn(source: SourceText & { readonly isTooDeep: boolean }): Finding | undefined {
    const { file, text, isTooDeep, hasFailedToParse } = source;
    if (!isTooDeep && !hasFailedToParse) return undefined;
    if (!this.parsed.has(source)) this.parsed.set(source, isTooDeep ? tooDeep(file) : confirmed(file, text));
    return this.parsed.get(source);
  }
}

export function plainNotice(source: SourceText): Finding | undefined {
  return looksBroken(source) ? confirmed(source.file, source.text) : undefined;
}

function confirmed(file: string, text: string): Finding | undefined {
  try {
    return syntaxErrorNotice(file, text);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return tooDeep(file);
  }
}

function tooDeep(file: string): Finding {
  return unreadable({ file, start: 0, end: 0 }, TOO_DEEP);
}
