import { lazy } from '../../model/collections';
import { wholeWord } from '../../model/patterns';
import type { Gap } from '../../model/wiring';
import type { SourceSet } from '../../workspace/types';
import type { JavaProgram } from './program';
import { type SourceFile, matches } from './source-files';
import { skeletonOf } from './syntax/skeleton';

const OTHER_LANGUAGES: Readonly<Record<string, string>> = { '.kt': 'Kotlin', '.scala': 'Scala', '.groovy': 'Groovy' };

/** What files that cannot be read could declare. */
export class Doubts {
  private readonly foreign = lazy(() => Object.entries(OTHER_LANGUAGES).flatMap(([suffix, language]) => this.program.workspace.files(suffix)
    .map((file) => ({ file, language, text: this.program.workspace.text(file) ?? '' }))));
  private readonly cutOff = lazy(() => [...this.program.sources.byPath.values()].filter(isCutOff));

  constructor(private readonly program: JavaProgram) {}

  about(name: string, from: SourceSet, declares?: RegExp): Gap | undefined {
    const { program } = this;
    const isVisible = (file: string): boolean => from.visible.has(program.workspace.sourceSetOf(file));
    const word = wholeWord(name);
    const couldDeclare = (text: string): boolean => !declares || matches(declares, text);

    const foreign = this.foreign().find(({ file, text }) => text.includes(name) && word.test(text) && couldDeclare(text) && isVisible(file));
    if (foreign) return { reason: `${name} is named in ${foreign.language} code, which is not read`, span: { file: foreign.file, start: 0, end: 0 } };
    const cut = this.cutOff().find(({ path, text }) => isVisible(path) && (!hasClassBody(text) || word.test(text) || (declares && couldDeclare(text))));
    if (cut) return program.fileOf(cut).damage ?? { reason: `${cut.path} declares no class yet`, span: { file: cut.path, start: 0, end: 0 } };
    const naming = program.filesMentioning(name).filter((file) => isVisible(file.path) && (!declares || file.mentions(declares)) && file.mentions(word));
    return naming.find(({ damage }) => damage)?.damage;
  }
}

function isCutOff(source: SourceFile): boolean {
  const { path, text } = source;
  if (source.looksComplete() || /(package|module)-info\.java$/.test(path)) return false;
  // A class that was commented out is no class in the making.
  return skeletonOf(text).isCutOff || (!hasClassBody(text) && !/\}/.test(text));
}

function hasClassBody(text: string): boolean {
  return /\b(class|interface|enum|record)\s[^{]*\{/.test(skeletonOf(text).text);
}
