import { SAME_DATA } from '../../../db/equality';
import { type Pausing, query } from '../../../db/query';
import type { JavaMethod } from '../../../languages/jvm/members';
import { type JavaCode, type JavaProgram, javaProgram } from '../../../languages/jvm/program';
import { type CodeRef, codeAt, idOfCodeRef, refToCode } from './declaration-refs';
import { isMainMethod, nameOfCode } from './entry-points';

/** A member that no other was seen to call, with what running it showed. */
export interface Outermost<Summary> {
  readonly name: string;
  readonly code: CodeRef;
  readonly summary: Summary;
  /** Some code that it runs is broken. */
  readonly meetsSyntaxErrors: boolean;
}

/**
 * Makes a search that runs the members that use a container's API, and the `main` methods that may lead to them, each as a query of
 * its own. It keeps only the outermost ones, since a helper that is run without its caller knows less.
 * `summarize` gives plain data, and adds to `entered` each method that it runs.
 */
export function outermostSearch<Summary>(
  name: string,
  usersIn: (java: JavaProgram) => readonly JavaCode[],
  summarize: (java: JavaProgram, code: JavaCode, entered: Set<JavaMethod>) => Summary,
): (java: JavaProgram) => Pausing<Outermost<Summary>[]> {
  const explored = query(
    name,
    (db, ref: CodeRef) => {
      const java = javaProgram(db);
      const code = codeAt(java, ref);
      if (!code) return undefined;
      const entered = new Set<JavaMethod>();
      const summary = summarize(java, code, entered);
      const callees = [...entered].filter((one) => one !== code && one.owner.isInWorkspace && !one.owner.isLocal);
      return {
        found: { name: nameOfCode(code), code: ref, summary, meetsSyntaxErrors: java.noticesMet().length > 0 },
        callees: callees.map(refToCode).map(idOfCodeRef),
      };
    },
    { ...SAME_DATA, identify: idOfCodeRef },
  );

  return function* (java) {
    const users = usersIn(java);
    const names = [...new Set(users.map(({ owner }) => owner.name))];
    const mains = names.length > 0 ? java.index.mains((file) => java.index.fileHas(file, { names })) : [];
    const called = new Set<string>();
    const isOutermost = (code: JavaCode): boolean => isMainMethod(code) || !called.has(idOfCodeRef(refToCode(code)));
    const results = new Map<JavaCode, Outermost<Summary>>();
    for (const code of new Set([...mains, ...users])) {
      const result = isOutermost(code) ? java.db.get(explored, refToCode(code)) : undefined;
      if (!result) continue;
      results.set(code, result.found);
      for (const callee of result.callees) called.add(callee);
      yield;
    }
    return [...results].filter(([code]) => isOutermost(code)).map(([, found]) => found);
  };
}
