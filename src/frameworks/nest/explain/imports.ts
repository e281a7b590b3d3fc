import type { Application } from '../rules/application';
import { isOfLibrary, type ModuleNode } from '../rules/modules';

/** The module of a library that the workspace's own code imports, for one that it brings along. */
export function outermost(node: ModuleNode): ModuleNode {
  return node.importer && isOfLibrary(node) && isOfLibrary(node.importer) ? outermost(node.importer) : node;
}

/** `TypeOrmModule.forRoot()` */
export function nameOfImport({ name, definition: { madeBy } }: ModuleNode): string {
  return madeBy?.name ?? name;
}

/** What a fix's title calls a module. */
export function labelOf({ tree, bootstrap }: Application, node: ModuleNode): string {
  return node === tree.root && bootstrap?.isTest ? 'the testing module' : node.name;
}
