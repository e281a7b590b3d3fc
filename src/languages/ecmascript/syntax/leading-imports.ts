import { DEFAULT_NAME, type ImportStatement, WHOLE_MODULE } from './facts';
import { matchesAt } from './literals';

const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const CLAUSE = String.raw`(?:\{([\w$\s,]*)\}\s*|\*\s*as\s+([A-Za-z_$][\w$]*)\s+|([A-Za-z_$][\w$]*)\s+)`;
/** Without a semicolon, the next line must not carry on with the import's attributes. */
const END = String.raw`(?:;|(?=\r?\n(?!\s*(?:with|assert)\b)))`;
const IMPORT = new RegExp(String.raw`import\s+(type\s+)?${CLAUSE}from\s*(?:'([^'\\\s]+)'|"([^"\\\s]+)")${END}`, 'y');
const NAMED = /\s*(type\s+(?!as\b))?([A-Za-z_$][\w$]*)(?:\s+as\s+([A-Za-z_$][\w$]*))?\s*(?:,\s*|$)/y;

/**
 * The imports that a file starts with, as far as they are written in the plainest ways, and the offset where they end.
 * They are a third of a skeleton, and a pattern reads them several times as fast as the parser, which gets all other forms.
 */
export function leadingImports(text: string): { readonly imports: readonly ImportStatement[]; readonly end: number } {
  const imports: ImportStatement[] = [];
  for (let end = 0; ; end = IMPORT.lastIndex) {
    IMPORT.lastIndex = end;
    while (matchesAt(TRIVIA, text, IMPORT.lastIndex)) IMPORT.lastIndex = TRIVIA.lastIndex;
    const found = IMPORT.exec(text);
    if (!found) return { imports, end };
    const [, type, list, whole, own = '', single, double = ''] = found;
    const bindings =
      list === undefined
        ? [{ local: whole ?? own, name: whole ? WHOLE_MODULE : DEFAULT_NAME, typeOnly: false }]
        : namesIn(list);
    if (!bindings) return { imports, end };
    imports.push({ specifier: single ?? double, bindings, isTypeImport: type !== undefined });
  }
}

/** Undefined unless it is a list of names. */
function namesIn(list: string): ImportStatement['bindings'] | undefined {
  const bindings = [];
  for (NAMED.lastIndex = 0; NAMED.lastIndex < list.length;) {
    const [, type, name, local = name] = NAMED.exec(list) ?? [];
    if (name === undefined || local === undefined) return undefined;
    bindings.push({ local, name, typeOnly: type !== undefined });
  }
  return bindings;
}
