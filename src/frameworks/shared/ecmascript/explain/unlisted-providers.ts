import type { Value } from '../../../../evaluator/values';
import type { Import } from '../../../../languages/ecmascript/editing';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import type { Runtime } from '../../../../languages/ecmascript/runtime/runtime';

const MOST_FILES = 20;

/** A constant that is a provider, or a list of them. */
export interface ProviderConstant {
  readonly wanted: Import;
  readonly isList: boolean;
}

/** For fixes: the exported constants such as `{ provide: TOKEN, … }` that provide a token, in the files that mention its name. */
export function providerConstants(
  program: TypeScriptProgram,
  runtime: Runtime,
  tokenName: string,
  isToken: (value: Value) => boolean,
): ProviderConstant[] {
  const provides = (value: Value | undefined): boolean => {
    const token = value?.kind === 'object' ? value.fields.get('provide') : undefined;
    return token !== undefined && isToken(token);
  };
  return program.workspace
    .filesContaining(['.ts'], tokenName, 'provide')
    .filter((file) => !program.workspace.sourceSetOf(file).test)
    .slice(0, MOST_FILES)
    .flatMap((file) =>
      program.editing.literalsIn(file).flatMap((name) => {
        const value = runtime.exportOf(file, name);
        const isList = value?.kind === 'list' && value.items.some((item) => provides(item.value));
        return isList || provides(value) ? [{ wanted: { name, file }, isList }] : [];
      }),
    );
}
