import type { CodePattern } from '../../../../languages/jvm/index/questions';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaFile } from '../../../../languages/jvm/java-file';
import type { JavaCode, JavaProgram } from '../../../../languages/jvm/program';
import { LIBRARIES } from '../../libraries';
import { MODULE } from '../api/installer';

export const BINDING_CODE: CodePattern = { names: LIBRARIES.bindingWords };

const BINDING_FILE: readonly CodePattern[] = [{ extends: '*Module' }, BINDING_CODE];
const CALLS_BIND: CodePattern = { calls: { name: 'bind', firstArgument: ['class-literal'] } };

/** The production files that could hold a binding; with `naming`, of a class of that simple name. */
export function bindingFiles({ index }: JavaProgram, naming?: string): JavaFile[] {
  return index.productionFilesWhere(BINDING_FILE, naming);
}

/** A library calls the method for the modules of its injector. */
export function listsModules(code: JavaCode): boolean {
  const { type, method } = LIBRARIES.listener;
  return code.kind === 'method' && code.name === method && code.owner.isSubclassOf(type);
}

export function isInstallable(program: JavaProgram, declaration: JavaClass): boolean {
  return !declaration.isAbstract && isModule(program, declaration);
}

/** Where the base class is in a library that is not on disk, its name and the binding calls tell. */
export function isModule({ index }: JavaProgram, declaration: JavaClass): boolean {
  if (declaration.isSubclassOf(MODULE)) return true;
  const hasUnreadBase = declaration.ancestors.some(
    ({ declaration: { name, origin } }) => name.endsWith('Module') && origin === 'absent',
  );
  return hasUnreadBase && index.codeWhere(CALLS_BIND, [declaration]).length > 0;
}
