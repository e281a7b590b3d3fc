/** Source text as Markdown that shows it and does nothing else: no link, image, HTML, emphasis or icon. */
export function escaped(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>&~|#$]|:(?=\/\/)|(?<=www)\.|(?<=\w)@/gi, '\\$&');
}

export function code(text: string): string {
  const line = oneLine(text);
  const longestRun = Math.max(0, ...(line.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longestRun + 1);
  return longestRun > 0 || line === '' ? `${fence} ${line} ${fence}` : fence + line + fence;
}

/** `target` must be a percent-encoded URI. */
export function link(text: string, target: string | undefined): string {
  return target ? `[${escaped(text)}](${target})` : escaped(text);
}

const MAX_LENGTH = 300;

function oneLine(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH)}…` : line;
}
