import { type Call } from '../../../evaluator/values';
import type { CodeQuestion } from '../../../languages/jvm/index/questions';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import { isClass } from '../../../languages/jvm/types';
import { Context } from './context';
import { CONTEXT } from '../names';

const FACTORIES = ['ContextInjectionFactory', 'EclipseContextFactory', 'InjectorFactory'];

/** Code that calls the injector, and code that fills a context: what its file has, and what it has itself. */
const USES: readonly { readonly file: CodeQuestion; readonly code: CodeQuestion }[] = [
  {
    file: [{ names: FACTORIES }, { calls: 'registerService' }],
    code: [{ names: FACTORIES }, { calls: ['registerService', 'make', 'inject', 'invoke'] }],
  },
  {
    file: [{ names: 'IEclipseContext' }, { names: 'e4', calls: 'getContext' }],
    code: { calls: ['set', 'modify', 'declareModifiable'] },
  },
];

export function usersOfContexts(java: JavaProgram): JavaCode[] {
  const { index } = java;
  return [...new Set(USES.flatMap(({ file, code }) => index.codeWhere(code, java.classesIn(index.filesWhere(file)))))];
}

/** Whether `usersOfContexts` has it, without a look at any other file. */
function usesContexts({ index }: JavaProgram, method: JavaMethod): boolean {
  const home = method.owner.isLocal ? undefined : method.owner.definition?.file;
  return home !== undefined && USES.some(({ file, code }) => index.fileHas(home, file) && index.has(method, code));
}

/**
 * Most of a workbench's code builds widgets. What it does with contexts is found member by member, so a call is followed only if it
 * may make a context or a key, or is told what to do with one.
 */
export function isWorthRunning(java: JavaProgram, method: JavaMethod, { args }: Call): boolean {
  if (args.some((value) => value instanceof Context && !value.isWorkbench) || isClass(method.returnType, CONTEXT))
    return true;
  if (usesContexts(java, method)) return args.some(({ kind }) => kind === 'class' || kind === 'constant');
  return method.isStatic && isClass(method.returnType, 'java.lang.String', 'java.lang.Class');
}
