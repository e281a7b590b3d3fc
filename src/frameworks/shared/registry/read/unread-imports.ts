import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { splitSpecifier } from '../../../../languages/ecmascript/resolution/json-files';
import type { Gap } from '../../../../model/wiring';

const ASSET = /\.(css|s[ac]ss|less|styl|json|html|svg|png|woff2?)(\?|$)/;

/** Why an import that leads to no source may register in the global container of the library that `isOwn` accepts. */
export function gapOfImport(
  { workspace }: TypeScriptProgram,
  file: string,
  specifier: string,
  isOwn: (library: string) => boolean,
): Gap | undefined {
  const span = { file, start: 0, end: 0 };
  if (ASSET.test(specifier)) return undefined;
  if (specifier.startsWith('.')) return { reason: `the imported file ${specifier} is not there`, span };
  const { name } = splitSpecifier(specifier);
  return workspace.dependenciesOfLibrary(file, name)?.some(isOwn)
    ? { reason: `${name} may register it as it is loaded`, span }
    : undefined;
}
