import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import fs from 'node:fs';
import tseslint from 'typescript-eslint';
import { sourceTextRule } from './scripts/source-text-rule.mjs';

/** Each layer, with the layers that it may import. See docs/architecture.md. */
const LAYERS = {
  model: [],
  db: ['model'],
  workspace: ['model', 'db'],
  evaluator: ['model'],
  graph: ['model'],
  languages: ['model', 'db', 'workspace', 'evaluator'],
  frameworks: ['model', 'db', 'workspace', 'evaluator', 'languages', 'graph'],
  analysis: ['model', 'db', 'workspace', 'languages', 'graph', 'frameworks'],
  ide: ['model', 'graph', 'analysis'],
  node: ['model', 'workspace', 'analysis', 'ide'],
  server: ['model', 'db', 'workspace', 'analysis', 'ide', 'node'],
  cli: ['model', 'workspace', 'analysis', 'ide', 'node', 'server'],
  extension: ['model', 'ide', 'server'],
};

/** Packages that only some layers may import. */
const RESERVED = [
  { regex: '^vscode$', layers: ['extension'] },
  { regex: '^vscode-(language|jsonrpc)', layers: ['server', 'extension', 'cli'] },
  { regex: '^(ts-morph|@ts-morph/common|web-tree-sitter)$', layers: ['languages'] },
  { regex: '^node:(fs|child_process|net|https?)', layers: ['node', 'server', 'cli', 'extension'] },
];

const UNTYPED_RULES = [
  'no-non-null-assertion',
  'no-unsafe-argument',
  'no-unsafe-assignment',
  'no-unsafe-call',
  'no-unsafe-member-access',
  'no-unsafe-return',
  'require-await',
  'restrict-template-expressions',
];

const folder = (names) => `^(\\.\\./)+(${names.join('|')})/`;

function importRule(layer, files, more = []) {
  const closed = Object.keys(LAYERS).filter((other) => other !== layer && !LAYERS[layer].includes(other));
  const patterns = [
    { regex: folder(closed), message: `${layer} may import only: ${LAYERS[layer].join(', ') || 'itself'}.` },
    ...RESERVED.filter(({ layers }) => !layers.includes(layer)).map(({ regex, layers }) => ({
      regex,
      message: `Only for: ${layers.join(', ')}.`,
    })),
    ...more,
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const frameworks = fs
  .readdirSync(new URL('src/frameworks', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && entry.name !== 'shared')
  .map(({ name }) => name);

export default defineConfig(
  { ignores: ['dist/', 'out/', 'examples/', '.vscode-test/', 'test/editor/graph-workspace/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  tseslint.configs.recommendedTypeCheckedOnly,
  { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } } },
  {
    rules: {
      eqeqeq: 'error',
      'no-undef': 'off',
      // Most interfaces here are met by closures, which have no `this` to lose.
      '@typescript-eslint/unbound-method': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts', 'webview/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    // Tests need no type annotations.
    files: ['test/**', 'bench/**'],
    rules: Object.fromEntries(UNTYPED_RULES.map((rule) => [`@typescript-eslint/${rule}`, 'off'])),
  },
  {
    // These run inside other people's applications, in their module system and with their decorators.
    files: ['bench/**/*.{cjs,mjs}'],
    rules: { '@typescript-eslint/no-require-imports': 'off', '@typescript-eslint/no-extraneous-class': 'off' },
  },
  { files: ['**/*.{cjs,mjs,mts}'], extends: [tseslint.configs.disableTypeChecked] },
  sourceTextRule,
  Object.keys(LAYERS).map((layer) => importRule(layer, `src/${layer}/**/*.ts`)),
  frameworks.map((name) =>
    importRule('frameworks', `src/frameworks/${name}/**/*.ts`, [
      { regex: folder(frameworks.filter((other) => other !== name)), message: 'A framework does not know the others.' },
    ]),
  ),
);
