import { groupBy } from '../model/collections';
import type { ContainerGraph } from '../model/graph';
import { compareSpans } from '../model/span';
import type { Binding, Module } from '../model/wiring';

/**
 * An id for each binding that is unique in its container, and stays the same when code is reformatted or other bindings come
 * and go: its kind, key, name, module and file. Bindings that agree in all of these are numbered in the order of the source.
 */
export function stableIds({ nodes }: ContainerGraph): Map<Binding, string> {
  const ids = new Map<Binding, string>();
  for (const [id, alike] of groupBy(nodes.keys(), idOf)) {
    alike.sort((a, b) => (a.span && b.span ? compareSpans(a.span, b.span) : Number(!a.span) - Number(!b.span)));
    alike.forEach((binding, index) => ids.set(binding, index === 0 ? id : `${id} ~${index + 1}`));
  }
  return ids;
}

function idOf({ kind, key, name, span, definition, module }: Binding): string {
  const file = (definition ?? span ?? key.declaredAt)?.file;
  // The path of a library differs from one machine to the next.
  const home = file && !isInLibrary(file) ? `${file}#` : '';
  return `${kind} ${home}${name}${name === key.label ? '' : ` as ${key.label}`}${module ? ` in ${pathOf(module)}` : ''}`;
}

export function isInLibrary(file: string): boolean {
  return /^(\/|\w:\/)|(^|\/)node_modules\//.test(file);
}

function pathOf({ name, parent }: Module): string {
  return parent ? `${pathOf(parent)}/${name}` : name;
}
