const CODE_FILE = /\.(java|kts?|[cm]?[jt]sx?)$/;

/** Each may be cut off by the end of the marked code. */
const COMMENT_OR_LITERAL = new RegExp(
  [
    /\/\/.*/,
    /\/\*[^]*?(?:\*\/|$)/,
    /"""(?:\\[^]|[^\\])*?(?:"""|$)/,
    /"(?:\\[^]|[^\\"])*"?/,
    /'(?:\\[^]|[^\\'])*'?/,
    // Templates nest, so all up to the last backtick counts as one.
    /`(?:[^]*`|[^]*)/,
    /(?<=[=:(,[]\s*)\/.*\//,
    /(?<![\w$])(?:\d[\w.]*|true\b|false\b)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const ATTRIBUTE_OR_CONTENT =
  /(?<![\w:.-])([\w:.-]+)\s*=\s*(?:"[^"]*"?|'[^']*'?)|<!(?:[^]*(?:--|\]\])>|[^]*)|(?<=>)[^<]+/g;
const NAMING_ATTRIBUTE = /^(id|name|class|type|bean|parent|(.*-)?ref)$/;
const STARTS_AS_MARKUP = /^(<|[\w:.-]+\s*=\s*["'])/;

/** A piece of a file with only its names and punctuation. A literal that the key's label shows is a name. */
export function withoutValues(text: string, file: string, key = ''): string {
  if (CODE_FILE.test(file)) {
    return text.replace(COMMENT_OR_LITERAL, (literal) =>
      /^["']/.test(literal) && key.includes(literal.slice(1, -1)) ? literal : '_',
    );
  }
  if (/\.(xml|html|e4xmi)$/.test(file) && STARTS_AS_MARKUP.test(text)) {
    return text.replace(ATTRIBUTE_OR_CONTENT, (whole, attribute?: string) => {
      if (attribute === undefined) return whole.trim() === '' ? whole : '_';
      return NAMING_ATTRIBUTE.test(attribute) ? whole : `${attribute}=_`;
    });
  }
  // In YAML, properties and the like, nothing sets a value apart from a name.
  return key.includes(text) ? text : '';
}
