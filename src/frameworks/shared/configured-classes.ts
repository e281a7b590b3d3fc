import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../languages/ecmascript/runtime/class';
import type { Runtime } from '../../languages/ecmascript/runtime/runtime';
import { resolvePath } from '../../workspace/paths';

/** The classes that `entryPoints` in `di-graph.json` names as `file#Export`. */
export function configuredClasses({ workspace }: TypeScriptProgram, runtime: Runtime): TypeScriptClass[] {
  const exported = workspace.configuration.entryPoints.map(({ name: written }) => {
    const [path = '', name] = written.split('#');
    const file = resolvePath('', path);
    return name && workspace.isFile(file) ? runtime.exportOf(file, name) : undefined;
  });
  return [...new Set(exported.filter(isClass))];
}
