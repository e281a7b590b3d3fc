/** The source of a pattern that matches just this text. */
export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Finds a name, but not as part of a longer one. Unlike `\b`, it takes `$` for a letter. */
export function wholeWord(name: string): RegExp {
  return new RegExp(`(?<![\\w$])${literally(name)}(?![\\w$])`);
}
