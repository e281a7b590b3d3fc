import type { Value } from '../../../evaluator/values';
import type { Import } from '../../../languages/ecmascript/editing';
import { isClass } from '../../../languages/ecmascript/runtime/class';
import type { DeclaredType } from '../../../languages/ecmascript/runtime/declared-type';
import { COMMON } from '../libraries';
import type { Snippet } from '../tokens';

export function common(name: string): Import {
  return { name, package: COMMON };
}

export function nameOf(wanted: Import): Snippet {
  return { imports: [wanted], write: ([name = '']) => name };
}

export function verbatim(text: string): Snippet {
  return { imports: [], write: () => text };
}

export function joined(...parts: readonly (Snippet | string)[]): Snippet {
  const snippets = parts.map((part) => (typeof part === 'string' ? verbatim(part) : part));
  return {
    imports: snippets.flatMap(({ imports }) => imports),
    write(names, quote) {
      const left = [...names];
      return snippets.map((snippet) => snippet.write(left.splice(0, snippet.imports.length), quote)).join('');
    },
  };
}

/** A string, a class or a library's export. Undefined for what has no name of its own. */
export function snippetOf(value: Value): Snippet | undefined {
  if (value.kind === 'constant') return { imports: [], write: (_, quote) => quote(String(value.value)) };
  if (isClass(value)) return nameOf({ name: value.name, file: value.span.file });
  return value.kind === 'library' && /^\w+$/.test(value.name)
    ? nameOf({ name: value.name, package: value.library })
    : undefined;
}

/** One of the decorators of `@nestjs/common`. */
export function decorator(name: string, argument: Snippet = verbatim('')): Snippet {
  return {
    imports: [common(name), ...argument.imports],
    write: ([own, ...rest], quote) => `@${own}(${argument.write(rest, quote)})`,
  };
}

export function classProvider(token: Snippet, type: Import): Snippet {
  return {
    imports: [type, ...token.imports],
    write: ([own, ...rest], quote) => `{ provide: ${token.write(rest, quote)}, useClass: ${own} }`,
  };
}

/** As a message would show it. */
export function textOf(snippet: Snippet): string {
  return snippet.write(
    snippet.imports.map(({ name }) => name),
    (text) => `'${text}'`,
  );
}

/** Without type arguments. */
export function rawName({ text }: DeclaredType): string {
  return text.replace(/<.*/s, '');
}
