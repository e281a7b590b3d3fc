import { EsbuildPlugin } from 'esbuild-loader';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import webpack from 'webpack';
import { noticesPlugin } from './scripts/notices.mjs';

const root = path.dirname(fileURLToPath(import.meta.url));
const require = createRequire(import.meta.url);

/** Puts files into dist as they are. */
function copyPlugin(sourceByName) {
  return (compiler) =>
    compiler.hooks.thisCompilation.tap('copy', (compilation) => {
      for (const [name, source] of Object.entries(sourceByName)) {
        compilation.fileDependencies.add(source);
        compilation.emitAsset(name, new webpack.sources.RawSource(fs.readFileSync(source)), { minimized: true });
      }
    });
}

const wasmPlugin = copyPlugin({
  'tree-sitter-java.wasm': require.resolve('tree-sitter-java/tree-sitter-java.wasm'),
  'web-tree-sitter.wasm': require.resolve('web-tree-sitter/web-tree-sitter.wasm'),
});

const springSummaries = path.join(root, 'src/frameworks/spring/summaries');
const summariesPlugin = copyPlugin(
  Object.fromEntries(fs.readdirSync(springSummaries).map((name) => [name, path.join(springSummaries, name)])),
);

/** Types are checked by `npm run typecheck`; the build only strips them. */
const common = {
  mode: 'production',
  context: root,
  output: { path: path.join(root, 'dist') },
  resolve: { extensions: ['.ts', '.js'] },
  module: {
    parser: { javascript: { exportsPresence: 'error' } },
    rules: [
      { test: /\.ts$/, loader: 'esbuild-loader', options: { target: 'es2022' } },
      { test: /\.(css|svg)$/, type: 'asset/source' },
    ],
  },
  cache: {
    type: 'filesystem',
    // Not in node_modules, which several checkouts may share.
    cacheDirectory: path.join(root, 'out/cache/webpack'),
    buildDependencies: { config: [fileURLToPath(import.meta.url)] },
  },
  performance: false,
  stats: 'errors-warnings',
};

const hosts = {
  ...common,
  name: 'hosts',
  target: 'node20',
  entry: {
    cli: './src/cli/main.ts',
    'analysis-worker': './src/server/worker/main.ts',
    'check-worker': './src/node/threads/check-worker.ts',
    extension: { import: './src/extension/extension.ts', library: { type: 'commonjs2' } },
  },
  externals: { vscode: 'commonjs vscode' },
  resolve: {
    ...common.resolve,
    // The UMD builds that some packages name as "main" hide their imports from a bundler.
    mainFields: ['module', 'main'],
    alias: {
      // The ES build reads import.meta.url, which would freeze this checkout's path into the bundle.
      'web-tree-sitter$': require.resolve('web-tree-sitter'),
    },
  },
  module: {
    ...common.module,
    // These two import only Node's own modules, and reading the compiler would take most of the build's time.
    noParse: /@ts-morph[\\/]common[\\/]dist[\\/]typescript\.js$|web-tree-sitter\.cjs$/,
  },
  node: { __dirname: false, __filename: false },
  optimization: {
    // Or the command and its worker would each get a copy of the chunks that both load.
    usedExports: 'global',
    splitChunks: {
      chunks: 'all',
      cacheGroups: { compiler: { test: /node_modules[\\/]@ts-morph[\\/]/, name: 'compiler', enforce: true } },
    },
    // The compiler loads faster when minified. The rest keeps its names, for stack traces that can be read.
    minimizer: [new EsbuildPlugin({ target: 'node20', minify: true, include: /^compiler/ })],
  },
  plugins: [
    new webpack.BannerPlugin({ banner: '#!/usr/bin/env node', raw: true, include: /^cli\.js$/ }),
    wasmPlugin,
    summariesPlugin,
    noticesPlugin('hosts', ['tree-sitter-java', 'typescript']),
  ],
};

const webview = {
  ...common,
  name: 'webview',
  target: ['web', 'es2022'],
  entry: {
    webview: './webview/main.ts',
    'layout-worker': './webview/layout-worker.ts',
  },
  // Each is one file, so that the exported page can hold it whole.
  output: { ...common.output, asyncChunks: false, publicPath: '' },
  optimization: { minimizer: [new EsbuildPlugin({ target: 'es2022' })] },
  plugins: [noticesPlugin('webview', ['@vscode/codicons'])],
};

/** The analyzer alone, built as it ships, for benchmarks that call it in their own process. */
const bench = {
  ...hosts,
  name: 'bench',
  entry: { analyzer: { import: './src/node/open-folder.ts', library: { type: 'commonjs2' } } },
  output: { path: path.join(root, 'out/bench') },
  plugins: [wasmPlugin, summariesPlugin],
};

export default (env) => (env.bench ? bench : [hosts, webview]);
