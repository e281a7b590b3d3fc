import type { TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import { flatMap } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import { nameOf } from '../../../workspace/paths';
import type { Cause } from '../../shared/registry';
import { addStatement, anchorAtLookup } from '../../shared/registry/explain/fixes';
import { keyOf } from '../../shared/registry/keys';
import type { Edge } from '../../shared/registry/model';
import { PROVIDERS } from '../libraries';
import { isProvideDecorator } from '../read/companions';
import { InversifyRun } from '../read/program-run';
import { loadMethodOf } from './fixes';

/** For a token that a class has in `@provide`, if the container has not come to see that decorator. */
export function explainUnloadedProvider(edge: Edge): Cause | undefined {
  const { registry, origin } = edge;
  const { run } = registry;
  if (!(run instanceof InversifyRun) || run.start.role === 'library') return undefined;
  const found = providerOf(run, edge);
  if (!found) return undefined;
  const { type, decoration } = found;
  const { file } = type.span;
  const hasModule = run.providerModules.some(({ containers }) => registry.chain().some((one) => containers.has(one)));
  const isImported = !run.order || run.loaded.has(file);
  if (hasModule && isImported) return undefined;
  const remedy = hasModule ? `${nameOf(file)} is imported` : 'the container loads buildProviderModule()';
  return {
    text: `which is not bound: @provide on ${type.name} binds nothing until ${remedy}`,
    note: { text: `${type.name} is marked as its provider here.`, span: decoration.span },
    fixes() {
      const edits = isImported || !origin ? [] : run.program.editing.importForEffect(origin.call.span.file, file);
      if (hasModule) return edits.length > 0 ? [{ title: `Import ${nameOf(file)} for its bindings`, edits }] : [];
      return loadProviderModule(edge, decoration).map((fix) => ({ ...fix, edits: [...fix.edits, ...edits] }));
    },
  };
}

function providerOf(run: InversifyRun, { key }: Edge): { type: TypeScriptClass; decoration: Decoration } | undefined {
  const { index, workspace } = run.program;
  const importing = flatMap(PROVIDERS, (library) => index.filesImporting(library));
  if (importing.length === 0) return undefined;
  // A decorator of the program's own may apply `provide` in a file that does not import it.
  for (const file of new Set([...run.loaded, ...importing.filter((one) => !workspace.sourceSetOf(one).test)])) {
    for (const type of run.decoratedClassesIn(file)) {
      const decoration = type
        .decorations()
        .find((one) => isProvideDecorator(one) && keyOf(one.args[0] ?? type, one.span)?.id === key.id);
      if (decoration) return { type, decoration };
    }
  }
  return undefined;
}

function loadProviderModule(edge: Edge, { library }: Decoration): Fix[] {
  const anchor = anchorAtLookup(edge);
  if (!anchor) return [];
  return addStatement(
    edge.registry.run.program,
    anchor,
    'Load buildProviderModule()',
    [{ root: { name: 'buildProviderModule', package: library }, members: '' }],
    ([name]) => `${loadMethodOf(edge)}(${name}())`,
  );
}
