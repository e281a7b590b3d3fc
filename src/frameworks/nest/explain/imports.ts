import { isOfLibrary, type ModuleNode } from '../rules/modules';

/** The module of a library that the workspace's own code imports, for one that it brings along. */
export function outermost(node: ModuleNode): ModuleNode {
  return node.importer && isOfLibrary(node) && isOfLibrary(node.importer) ? outermost(node.importer) : node;
}

/** `TypeOrmModule.forRoot()` */
export function nameOfImport({ name, definition: { madeBy } }: ModuleNode): string {
  return madeBy?.name ?? name;
}
