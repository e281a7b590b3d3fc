import { parse, type ParseError } from 'jsonc-parser';

/** What can be read of a JSON text, comments and mistakes notwithstanding. */
export function parseLeniently(text: string, errors: ParseError[] = []): unknown {
  try {
    // Many times quicker, and nearly always enough.
    return JSON.parse(text);
  } catch {
    return parse(text, errors, { allowTrailingComma: true });
  }
}

export type Json = Readonly<Record<string, unknown>>;

export function objectOf(value: unknown): Json {
  return typeof value === 'object' && value !== null ? (value as Json) : {};
}

export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
