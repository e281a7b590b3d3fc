import type { PropertyEntry } from '../../workspace/properties-file';
import { type SyntaxProblem, conflictIn } from './problems';

// The reader lives a layer down, because the project model reads gradle.properties with it.
export * from '../../workspace/properties-file';

/** Any text is a properties file, but for a `\u` that Java refuses. A merge conflict parses, though not as it is meant. */
export function problemInProperties(
  file: string,
  source: string,
  entries: readonly PropertyEntry[],
): SyntaxProblem | undefined {
  const conflict = conflictIn(file, source);
  if (conflict) return conflict;
  for (const { keySpan, valueSpan } of entries) {
    for (const escape of source.slice(keySpan.start, valueSpan.end).matchAll(/\\(?:u[\da-fA-F]{4}|.)/gs)) {
      const start = keySpan.start + escape.index;
      if (escape[0] === '\\u')
        return { reason: 'a \\u is not followed by four hexadecimal digits', span: { file, start, end: start + 2 } };
    }
  }
  return undefined;
}
