import { type Call } from '../../../evaluator/values';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../languages/jvm/program';
import { isClass } from '../../../languages/jvm/types';
import { Context } from './context';
import { CONTEXT } from '../names';

const INJECTOR_FILE = /ContextInjectionFactory|EclipseContextFactory|InjectorFactory|\bregisterService\(/;
const INJECTOR_USE =
  /\b(?:ContextInjectionFactory|EclipseContextFactory|InjectorFactory|registerService)\b|\b(?:make|inject|invoke)\(/;
const CONTEXT_FILE = /\bIEclipseContext\b|org\.eclipse\.e4\.ui\.model\./;
/** Unlike the setters of lists and calendars, a context's takes a key and a value, and is seldom called anything else. */
const CONTEXT_USE =
  /(?:[cC]ontext|[cC]tx)\w*(?:\(\))?\s*\.(?:set|modify)\(|\.(?:set|modify)\(\s*(?:"|[\w.]+\.class\b)|\.declareModifiable\(/;

/** The members that call the injector or fill a context. */
export function usersOfContexts(java: JavaProgram): JavaCode[] {
  return [
    ...new Set([
      ...java.codeMentioning(INJECTOR_USE, java.classesMentioning(INJECTOR_FILE)),
      ...java.codeMentioning(CONTEXT_USE, java.classesMentioning(CONTEXT_FILE)),
      // A method that is handed a context may call it anything.
      ...java
        .codeMentioning(/\.(?:set|modify)\(/, java.classesMentioning(CONTEXT_FILE))
        .filter((code) => code.kind === 'method' && code.parameters.some(({ type }) => isClass(type, CONTEXT))),
    ]),
  ];
}

/**
 * Most of a workbench's code builds widgets. What it does with contexts is found member by member, so a call is followed only if it
 * may make a context or a key, or is told what to do with one.
 */
export function isWorthRunning(method: JavaMethod, { args }: Call, users: ReadonlySet<JavaCode>): boolean {
  if (args.some((value) => value instanceof Context && !value.isWorkbench) || isClass(method.returnType, CONTEXT))
    return true;
  if (users.has(method)) return args.some(({ kind }) => kind === 'class' || kind === 'constant');
  return method.isStatic && isClass(method.returnType, 'java.lang.String', 'java.lang.Class');
}
