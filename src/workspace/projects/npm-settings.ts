import { type ParseError, printParseErrorCode } from 'jsonc-parser';
import type { Finding } from '../../model/finding';
import { unreadable } from '../../model/omissions';
import { parseLeniently } from '../json';
import { nameOf } from '../paths';

/** What can be read of a `package.json` or `tsconfig.json`, with a notice at its first mistake that ends in `consequence`. */
export function readSettings(file: string, text: string, consequence: string): { value: unknown; notice?: Finding } {
  const notice = (start: number, reason: string): Finding =>
    unreadable({ file, start, end: start }, `${nameOf(file)} cannot be read in full: ${reason}. ${consequence}`);
  const errors: ParseError[] = [];
  try {
    const value = parseLeniently(text, errors);
    const [first] = errors;
    const isBlank = value === undefined && first?.offset === text.length;
    if (!first || isBlank) return { value };
    const mistake = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
    const hasMarker = text.startsWith('<<<<<<<', first.offset);
    return { value, notice: notice(first.offset, hasMarker ? 'it has conflict markers' : mistake.toLowerCase()) };
  } catch {
    return { value: undefined, notice: notice(0, 'it is nested too deeply') };
  }
}
