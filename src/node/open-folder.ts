import fs from 'node:fs';
import path from 'node:path';
import { createAnalyzer } from '../analysis/analyzer';
import type { Analyzer } from '../analysis/types';
import { createNodeFileSystem } from './file-system';

/** Where the assets are when the product runs from its sources. */
const PACKAGED_ASSETS: Readonly<Record<string, string>> = {
  'tree-sitter-java.wasm': 'tree-sitter-java/tree-sitter-java.wasm',
  'web-tree-sitter.wasm': 'web-tree-sitter/web-tree-sitter.wasm',
};

export function openFolder(root: string): Analyzer {
  return createAnalyzer(createNodeFileSystem(root), readAsset);
}

/** Reads a file that the build puts beside the bundles. */
export function readAsset(name: string): Uint8Array {
  const bundled = path.join(__dirname, name);
  if (fs.existsSync(bundled)) return fs.readFileSync(bundled);
  const root = path.join(__dirname, '..', '..');
  if (name.startsWith('spring-boot-')) return fs.readFileSync(path.join(root, 'src/frameworks/spring/summaries', name));
  const packaged = PACKAGED_ASSETS[name];
  return fs.readFileSync(packaged ? path.join(root, 'node_modules', packaged) : path.join(root, 'dist', name));
}
