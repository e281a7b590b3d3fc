import type { Primitive } from '../../../../evaluator/code';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', s: ' ', '\n': '' };

/** The value of a literal node of this type; undefined if the type is no literal's. */
export function literalOf(type: string, text: () => string): { value: Primitive } | undefined {
  switch (type) {
    case 'string_literal':
    case 'character_literal':
      return { value: unquote(text()) };
    case 'true':
    case 'false':
      return { value: type === 'true' };
    case 'null_literal':
      return { value: null };
    case 'octal_integer_literal':
      return { value: parseInt(text().replaceAll('_', ''), 8) };
    case 'decimal_integer_literal':
    case 'hex_integer_literal':
    case 'binary_integer_literal':
      return { value: Number(text().replace(/_|l$/gi, '')) };
    case 'decimal_floating_point_literal':
      return { value: Number(text().replace(/_|[fd]$/gi, '')) };
    default:
      return undefined;
  }
}

function unquote(literal: string): string {
  const content = literal.startsWith('"""') ? textBlock(literal.slice(3, -3)) : literal.slice(1, -1);
  return content.replace(
    /\\(?:u+([\da-fA-F]{4})|([0-7]{1,3})|(.))/gs,
    (_, hex?: string, octal?: string, other: string = '') => {
      if (hex ?? octal) return String.fromCharCode(parseInt(hex ?? octal ?? '', hex ? 16 : 8));
      return ESCAPES[other] ?? other;
    },
  );
}

function textBlock(content: string): string {
  const lines = content.split(/\r?\n/).slice(1);
  const indents = lines
    .filter((line, index) => line.trim() !== '' || index === lines.length - 1)
    .map((line) => line.length - line.trimStart().length);
  const indent = indents.reduce((least, width) => Math.min(least, width), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}
