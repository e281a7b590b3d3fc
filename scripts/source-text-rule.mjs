const ASK_THE_INDEX = 'Ask the index or the evaluator: a comment or a blank must not change a verdict.';
const TEXT_READERS = 'textOf|textAt|rawTextOf|rangeOf|mentions|filesContaining';

/** Keeps frameworks from taking meaning from source text. Wording and the readers of markup and settings are exempt. */
export const sourceTextRule = {
  files: ['src/frameworks/**/*.ts'],
  ignores: ['src/frameworks/**/explain/**', 'src/frameworks/**/markup/**', 'src/frameworks/**/*-files.ts'],
  rules: {
    'no-restricted-syntax': [
      'error',
      {
        selector: `MemberExpression[object.type!="ThisExpression"][property.name=/^(${TEXT_READERS})$/]`,
        message: ASK_THE_INDEX,
      },
      {
        selector:
          'MemberExpression[property.name="text"]:matches([object.name=/^(workspace|source)$/], [object.property.name=/^(workspace|source)$/])',
        message: ASK_THE_INDEX,
      },
      {
        selector: 'BinaryExpression[operator=/^[-+]$/] > MemberExpression[property.name=/^(start|end)$/]',
        message: 'The ends of a span are positions, which have an order but no distance.',
      },
    ],
  },
};
