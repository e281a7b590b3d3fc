import { cached, groupBy } from '../../../model/collections';
import type { TextEdit } from '../../../model/finding';
import { wholeWord } from '../../../model/patterns';
import type { Namer } from './code-writer';
import { type Run, type Source, topLevel } from './source';

/** How the imports of one syntax work. */
export interface ImportRules {
  readonly terminator: string;
  /** The words after which a name is declared. */
  readonly declaring: ReadonlySet<string>;
  /** The file sees this name without an import. */
  isImplicit(packageName: string, simpleName: string): boolean;
  /** What the file sees anyway has this name too, so that an import with a star is not enough. */
  readonly contested: ReadonlySet<string>;
  /** A segment of a name, as it must be written. */
  escape(word: string): string;
  /** The class of a compact source file, which no code can name. */
  readonly implicitClass?: string;
}

interface Clause extends Run {
  readonly name: string;
  /** What it lets the file write. */
  readonly alias: string;
  readonly isStatic: boolean;
}

/** Gives the shortest name that one file can use, and collects the imports that this needs. A name that would clash stays qualified. */
export class ImportWriter implements Namer {
  private readonly packageClause?: Clause;
  private readonly imports: readonly Clause[];
  private readonly names = new Map<string, string>();
  private readonly added: string[] = [];

  constructor(
    private readonly source: Source,
    private readonly rules: ImportRules,
    private readonly isInPackage: (simpleName: string) => boolean,
  ) {
    const clauses = (keyword: string): Clause[] =>
      source.statementsOf(undefined).flatMap((run) => {
        const all = topLevel(run).map(({ text }) => text.replaceAll('`', ''));
        // Kotlin's annotations of a file come before its package.
        const at = keyword === 'package' ? all.indexOf(keyword) : 0;
        if (all[at] !== keyword) return [];
        const words = all.slice(at + 1).filter((word) => word !== ';');
        const isStatic = words[0] === 'static';
        if (words[0] === 'module' && words[1] !== '.') return [];
        const name = words.slice(Number(isStatic), words.at(-2) === 'as' ? -2 : undefined).join('');
        return [{ ...run, isStatic, name, alias: words.at(-1) ?? '' }];
      });
    [this.packageClause] = clauses('package');
    this.imports = clauses('import');
  }

  nameOf(packageName: string, simple: string): string {
    if (!packageName) return simple === this.rules.implicitClass ? '' : simple;
    return cached(this.names, `${packageName}.${simple}`, () => this.choose(packageName, simple));
  }

  importsMember(qualifiedName: string): boolean {
    const all = qualifiedName.replace(/[^.]*$/, '*');
    return this.imports.some(
      ({ name, alias }) => (name === qualifiedName && name.endsWith(`.${alias}`)) || name === all,
    );
  }

  /** The imports that only some code and its comment at `start` use, with neighbours joined. A name in a comment counts, since it may be a link. */
  onlyFor({ first, last }: Run, start: number): Run[] {
    const { source, imports } = this;
    const used = new Set(source.between(first, last).map(({ text }) => text));
    const rest = source.text.slice(imports.at(-1)?.last.end, start) + source.text.slice(last.end);
    const header = source.tokens.filter((token) => token.start < (this.packageClause?.last.start ?? 0));
    const isIdle = ({ alias }: Clause): boolean =>
      alias !== '*' && used.has(alias) && !wholeWord(alias).test(rest) && !header.some(({ text }) => text === alias);
    const runs: Run[] = [];
    for (const clause of imports.filter(isIdle)) {
      const earlier = runs.at(-1)?.last.next === clause.first ? runs.pop() : undefined;
      runs.push({ first: (earlier ?? clause).first, last: clause.last });
    }
    return runs;
  }

  edits(): TextEdit[] {
    const { source, packageClause } = this;
    const ordinary = this.imports.filter(({ isStatic }) => !isStatic);
    const lines = (names: readonly string[]): string =>
      names
        .toSorted()
        .map((name) => `import ${this.escaped(name)}${this.rules.terminator}`)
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

  private choose(packageName: string, simple: string): string {
    const { rules, imports } = this;
    const name = `${packageName}.${simple}`;
    const qualified = this.escaped(name);
    const imported = imports.find((one) => one.name === name);
    if (imported) return imported.alias;
    if (imports.some(({ alias }) => alias === simple) || this.added.some((one) => one.endsWith(`.${simple}`)))
      return qualified;
    const uses = this.source.tokens.filter(({ text, previous }) => text === simple && previous?.text !== '.');
    const declared = uses.find(({ previous }) => rules.declaring.has(previous?.text ?? ''));
    if (packageName === this.packageClause?.name) return declared?.parent ? qualified : simple;
    if (declared || this.isInPackage(simple)) return qualified;
    if (rules.isImplicit(packageName, simple)) return simple;

    const starred = imports
      .filter(({ alias, isStatic }) => !isStatic && alias === '*')
      .map((one) => one.name.slice(0, -2));
    const isStarred = starred.includes(packageName) && !rules.contested.has(simple);
    // A name that is in use already must keep its meaning.
    if (uses.length > 0) return isStarred ? simple : qualified;
    if (!isStarred || starred.length > 1) this.added.push(name);
    return simple;
  }

  private escaped(name: string): string {
    return name
      .split('.')
      .map((word) => this.rules.escape(word))
      .join('.');
  }
}
