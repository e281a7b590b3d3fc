import { lazy } from '../../../model/collections';
import { flatten, type Statement } from './script';
import { commandOf } from './statements';

/** Calls that get a configuration which something else has made. */
const LOOKS_UP = /^(named|getByName|findByName|getting|existing)$/;
/** The blocks, settings and tasks by which files come to be compiled against, run with or shipped. */
const USES_AS_CODE =
  /^(dependencies|distributions|sourceSets|zipTree|extendsFrom|application|installDist|\w*(classpath|jar|war)\w*)$/i;

/**
 * The configurations that a project's scripts make themselves. What is in one, such as a tool that a task runs, is on no class
 * path unless a script puts it there. A plugin's own configuration may be on any.
 */
export class CustomConfigurations {
  private readonly statements: { readonly statement: Statement; readonly path: readonly string[] }[] = [];

  private readonly apart = lazy((): ReadonlySet<string> => {
    const [made, used] = [new Set<string>(), new Set<string>()];
    for (const { statement, path } of this.statements) {
      const words = flatten(statement.filter(({ kind }) => kind !== '{')).map(({ text = '' }) => text);
      const [container, name = ''] = path.slice(-2);
      const [first, second] = commandOf(statement).names;
      const isLookedUp = (first === container && second === name) || words.some((word) => LOOKS_UP.test(word));
      // A variable may take it anywhere.
      const isKept = /^(def|val|var)$/.test(first ?? '');
      if (container === 'configurations' && !isLookedUp) made.add(name);
      else if (isKept || [...path, ...words].some((word) => USES_AS_CODE.test(word)))
        for (const word of container === 'dependencies' ? words.slice(1) : words) used.add(word);
    }
    return new Set([...made].filter((name) => !used.has(name)));
  });

  /** `path` has the names of the blocks around the statement, and then its own. */
  read(statement: Statement, path: readonly string[]): void {
    this.statements.push({ statement, path });
  }

  /** Ask it once all scripts are read. */
  isOffClassPath(name: string): boolean {
    return this.apart().has(name);
  }
}
