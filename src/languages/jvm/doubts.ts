import { cached, lazy } from '../../model/collections';
import { wholeWord } from '../../model/patterns';
import type { Gap } from '../../model/wiring';
import type { SourceSet, Workspace } from '../../workspace/types';
import { occursIn } from '../search';
import { type TextFile, TextIndex } from '../text-index';
import type { JavaFile } from './java-file';
import type { JavaProgram } from './program';

const OTHER_LANGUAGES: Readonly<Record<string, string>> = { '.kt': 'Kotlin', '.scala': 'Scala', '.groovy': 'Groovy' };

export function indexForeignFiles(workspace: Workspace, previous?: TextIndex<TextFile>): TextIndex<TextFile> {
  const paths = Object.keys(OTHER_LANGUAGES).flatMap((suffix) => workspace.files(suffix));
  return new TextIndex(workspace, paths, (path, text) => ({ path, text }), previous);
}

/** What files that cannot be read could declare. */
export class Doubts {
  private readonly strays = lazy(() =>
    this.program.sources.suspects().filter((source) => source.syntax().error && !this.program.isFragment(source)),
  );
  private readonly words = new Map<string, RegExp>();

  constructor(
    private readonly program: JavaProgram,
    private readonly foreignFiles: () => TextIndex<TextFile>,
  ) {}

  /** The files that may be too broken for any search or name to lead to their class. */
  straysSeenFrom({ visible }: SourceSet): JavaFile[] {
    return this.strays()
      .map((source) => this.program.fileOf(source))
      .filter(({ sourceSet }) => visible.has(sourceSet));
  }

  about(name: string, from: SourceSet, declares?: RegExp): Gap | undefined {
    const { program } = this;
    const isVisible = (file: string): boolean => from.visible.has(program.workspace.sourceSetOf(file));
    const word = cached(this.words, name, wholeWord);
    const searches = [...(declares ? [declares] : []), name, word];

    const foreign = this.foreignFiles()
      .mentioning(...searches)
      .find(({ path }) => isVisible(path))?.path;
    const language = foreign && OTHER_LANGUAGES[foreign.slice(foreign.lastIndexOf('.'))];
    if (foreign)
      return {
        reason: `${name} is named in ${language} code, which is not read`,
        span: { file: foreign, start: 0, end: 0 },
      };
    const cut = this.straysSeenFrom(from).find(
      ({ source: { text, survey } }) => survey().isCutOff && declares && occursIn(text, declares),
    );
    if (cut) return cut.damage;
    const stray = this.straysSeenFrom(from).find((file) => file.source.survey().fault && file.mentions(word));
    if (stray) return stray.damage;
    return program.filesMentioningAll(...searches).find((file) => isVisible(file.path) && file.damage)?.damage;
  }
}
