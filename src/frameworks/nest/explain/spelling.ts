import { isClass } from '../../../languages/ecmascript/runtime/class';
import { mapDefined } from '../../../model/collections';
import { TOKEN_HELPERS } from '../libraries';
import type { Need } from '../model';
import type { Application } from '../rules/application';
import type { NestBinding } from '../rules/modules';
import { exportOf, isLibraryString, type Snippet } from '../tokens';
import { joined, nameOf, snippetOf } from './snippets';

/** How a fix writes a token in another file. */

/** As the consumer names the token, where another file can do the same. */
export function spelling(
  { sources: { program, runtime } }: Application,
  { key: { value }, written }: Need,
): Snippet | undefined {
  const exported = exportOf(value);
  if (exported) return snippetOf(exported);
  const madeBy = isLibraryString(value) ? value.madeBy : undefined;
  if (madeBy?.call) {
    const called = madeBy.name.replace('()', '');
    const name = called.startsWith('Inject') ? TOKEN_HELPERS.get(called) : called;
    const args = mapDefined(madeBy.call.args, snippetOf);
    const list = args.flatMap((argument, at) => (at > 0 ? [', ', argument] : [argument]));
    if (name && args.length === madeBy.call.args.length)
      return joined(nameOf({ name, package: madeBy.library }), '(', ...list, ')');
  }
  const name = written && !isClass(value) ? program.index.nameAt(written) : undefined;
  const constant = written && name ? program.editing.importOf(written.file, name) : undefined;
  const isImportable = constant && ('package' in constant || runtime.exportOf(constant.file, constant.name));
  return isImportable ? nameOf(constant) : snippetOf(value);
}

/** As its provider names it: by the same constant, if it has one. */
export function spellingOfProvider(
  { sources: { program } }: Application,
  { key, span }: NestBinding,
): Snippet | undefined {
  const [, root, members = ''] =
    /^\{\s*provide:\s*([\w$]+)((?:\.[\w$]+)*)\s*,/.exec(span ? program.textOf(span) : '') ?? [];
  const constant = span && root ? program.editing.importOf(span.file, root) : undefined;
  return constant ? joined(nameOf(constant), members) : snippetOf(key.value);
}
