import { cached, groupBy } from '../../../../../model/collections';
import type { TextEdit } from '../../../../../model/finding';
import { nameOf } from '../../../../../workspace/paths';
import { tokensOf } from '../lexer';
import { skeletonOf } from '../skeleton';
import { type Run, type Source, isWord, topLevel } from './source';

const TYPE_KEYWORDS = new Set(['class', 'interface', 'enum', 'record']);
/** Names of DI libraries that java.lang has too, so that an import with a star leaves them ambiguous. */
const ALSO_IN_JAVA_LANG = new Set(['Module', 'Process', 'Record']);

interface Clause extends Run {
  readonly name: string;
  readonly isStatic: boolean;
}

/** Shortens the qualified names in code for one file, and collects the imports that this needs. */
export class ImportWriter {
  private readonly packageClause?: Clause;
  /** The class of a compact source file, which no code can name. */
  private readonly implicitClass?: string;
  private readonly imports: readonly Clause[];
  private readonly names = new Map<string, string>();
  private readonly added: string[] = [];

  constructor(
    private readonly source: Source,
    private readonly exists: (file: string) => boolean,
  ) {
    const clauses = (keyword: string): Clause[] =>
      source
        .statementsOf(undefined)
        .filter(({ first }) => first.text === keyword)
        .map((run) => {
          const words = topLevel(run)
            .slice(1, -1)
            .map(({ text }) => text);
          return { ...run, isStatic: words[0] === 'static', name: words.filter((word) => word !== 'static').join('') };
        });
    if (skeletonOf(source.text).isCompact) [this.implicitClass] = nameOf(source.file).split('.');
    [this.packageClause] = clauses('package');
    this.imports = clauses('import').filter(({ first }) => first.next?.text !== 'module' || !isWord(first.next.next));
  }

  shorten(code: string): string {
    const tokens = tokensOf(code);
    let [short, copied] = ['', 0];
    tokens.forEach(({ kind, text: simple, end }, at) => {
      if (kind !== 'word' || !isCapitalized(simple)) return;
      if (simple === this.implicitClass && tokens[at - 1]?.kind !== '.' && tokens[at + 1]?.kind === '.') {
        short += code.slice(copied, tokens[at]?.start);
        copied = tokens[at + 1]?.end ?? end;
        return;
      }
      let first = at;
      while (tokens[first - 1]?.kind === '.' && tokens[first - 2]?.kind === 'word') first -= 2;
      const prefix = tokens.slice(first, Math.max(first, at - 1)).map(({ text }) => text);
      if (prefix.length === 0 || prefix.some(isCapitalized) || tokens[first - 1]?.kind === '.') return;
      const packageName = prefix.join('');
      short += code.slice(copied, tokens[first]?.start);
      short += cached(this.names, `${packageName}.${simple}`, () => this.nameOf(packageName, simple));
      copied = end;
    });
    return short + code.slice(copied);
  }

  edits(): TextEdit[] {
    const { source, packageClause } = this;
    const ordinary = this.imports.filter(({ isStatic }) => !isStatic);
    const lines = (names: readonly string[]): string =>
      names
        .toSorted()
        .map((name) => `import ${name};`)
        .join('\n');
    if (this.added.length === 0) return [];
    if (ordinary.length === 0) {
      const after = this.imports.at(-1) ?? packageClause;
      const block = lines(this.added);
      return [
        after ? source.insert(source.pastComment(after.last.end), `\n\n${block}`) : source.insert(0, `${block}\n\n`),
      ];
    }
    return [...groupBy(this.added, (name) => this.placeOf(name, ordinary))].map(([offset, names]) =>
      source.insert(
        offset,
        ordinary.some(({ first }) => first.start === offset) ? `${lines(names)}\n` : `\n${lines(names)}`,
      ),
    );
  }

  /** In alphabetical order among the imports that share its first segment, since files group by that. */
  private placeOf(name: string, imports: readonly Clause[]): number {
    const kin = imports.filter((other) => other.name.split('.')[0] === name.split('.')[0]);
    const group = kin.length > 0 ? kin : imports;
    const before = group.findLast((other) => other.name < name);
    return before ? this.source.pastComment(before.last.end) : (group[0]?.first.start ?? 0);
  }

  private nameOf(packageName: string, simple: string): string {
    const qualified = `${packageName}.${simple}`;
    const imported = [...this.imports.map(({ name }) => name), ...this.added].find((name) =>
      name.endsWith(`.${simple}`),
    );
    if (imported) return imported === qualified ? simple : qualified;
    const uses = this.source.tokens.filter(({ text, previous }) => text === simple && previous?.text !== '.');
    const declared = uses.find(({ previous }) => TYPE_KEYWORDS.has(previous?.text ?? ''));
    if (packageName === this.packageClause?.name) return declared?.parent ? qualified : simple;
    if (declared || this.exists(this.source.file.replace(/[^/]*$/, `${simple}.java`))) return qualified;
    if (packageName === 'java.lang') return simple;

    const starred = this.imports
      .filter(({ name, isStatic }) => !isStatic && name.endsWith('.*'))
      .map(({ name }) => name.slice(0, -2));
    const isStarred = starred.includes(packageName) && !ALSO_IN_JAVA_LANG.has(simple);
    // A name that is in use already must keep its meaning.
    if (uses.length > 0) return isStarred ? simple : qualified;
    if (!isStarred || starred.length > 1) this.added.push(qualified);
    return simple;
  }
}

function isCapitalized(word: string): boolean {
  return /^\p{Lu}/u.test(word);
}
