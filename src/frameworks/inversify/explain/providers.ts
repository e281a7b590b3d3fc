import type { Decoration } from '../../../languages/ecmascript/runtime/decorators';
import type { Fix } from '../../../model/finding';
import { nameOf } from '../../../workspace/paths';
import type { Cause } from '../../shared/registry';
import { addStatement, anchorAtLookup } from '../../shared/registry/explain/fixes';
import type { Edge } from '../../shared/registry/model';
import { providerOf, seesProviders } from '../read/companions';
import { InversifyRun } from '../read/program-run';
import { loadMethodOf } from './fixes';

/** For a token that a class has in `@provide`, if the container has not come to see that decorator. */
export function explainUnloadedProvider(edge: Edge): Cause | undefined {
  const { registry, origin } = edge;
  const { run } = registry;
  if (!(run instanceof InversifyRun) || run.start.role === 'library') return undefined;
  const found = providerOf(run, edge.key);
  if (!found) return undefined;
  const { type, decoration } = found;
  const { file } = type.span;
  const hasModule = seesProviders(run, registry);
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
