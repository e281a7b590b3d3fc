const UTF_8 = new TextDecoder('utf-8', { fatal: true });
const SAMPLED_BYTES = 1024;

/** The text as an editor shows it: without a byte order mark, and with its own line ends. */
export function decode(bytes: Uint8Array): string {
  const marked =
    utf16Order(bytes) ?? (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : undefined);
  if (marked) return new TextDecoder(marked).decode(bytes);
  try {
    return UTF_8.decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Source code is mostly ASCII, so without a mark UTF-16 shows as zeros in every other byte. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (!bytes.subarray(0, SAMPLED_BYTES).includes(0)) return undefined;
  const pairs = Math.min(bytes.length, SAMPLED_BYTES) >> 1;
  let first = 0;
  let second = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[2 * pair] === 0) first++;
    if (bytes[2 * pair + 1] === 0) second++;
  }
  if (second * 8 > pairs && second > first * 4) return 'utf-16le';
  return first * 8 > pairs && first > second * 4 ? 'utf-16be' : undefined;
}
