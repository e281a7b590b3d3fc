import { diffArrays } from 'diff';
import { cached, lazy } from '../../model/collections';
import type { Sides } from './model';
import { pairUp } from './pairing';

/** A word that a change put in or took out. Layout, punctuation and comments make none. */
export interface Edit {
  readonly word: string;
  readonly isAdded: boolean;
  readonly isInImport: boolean;
  /** Where the word is: in the new text if it was added, and otherwise in the old. */
  readonly file: string;
  readonly offset: number;
  /** Where it is, or would be, in the new text. Undefined if its file was deleted. */
  readonly now?: { readonly file: string; readonly offset: number };
}

export interface EditedFile {
  /** Its old and its new name. */
  readonly names: readonly string[];
  readonly texts: readonly string[];
  edits(): readonly Edit[];
}

interface Word {
  readonly word: string;
  readonly offset: number;
  readonly isInImport: boolean;
}

export const WORD = /[\p{L}\p{N}_$]+/gu;

const PIECES = {
  code: /(?<comment>\/\/.*|\/\*[^]*?\*\/)|(?<import>^import\b[^;'"\n{]*(?:\{[^}]*\}.*)?)|"(?:\\.|[^\\"\n])*"|'(?:\\.|[^\\'\n])*'|[\p{L}\p{N}_$]+/gmu,
  markup: /(?<comment><!--[^]*?-->)|[\p{L}\p{N}_$]+/gu,
  settings: /(?<comment>^[ \t]*#.*)|[\p{L}\p{N}_$]+/gmu,
};

/** A file with more edits counts as rewritten, since the time to find them grows with their square. */
const MAX_EDITS = 1000;

/** A file that went and one that came under the same name are one that moved. */
export function editedFiles({ before, after, changedFiles }: Sides): EditedFile[] {
  const { pairs, added, removed } = pairUp(
    changedFiles.filter((file) => before.sources.text(file) !== undefined),
    changedFiles.filter((file) => after.sources.text(file) !== undefined),
    [(file) => file, (file) => file.slice(file.lastIndexOf('/') + 1)],
  );
  const edited = (old: string | undefined, fresh: string | undefined): EditedFile => {
    const texts = [(old && before.sources.text(old)) ?? '', (fresh && after.sources.text(fresh)) ?? ''] as const;
    return { names: [old ?? [], fresh ?? []].flat(), texts, edits: lazy(() => editsBetween(old, fresh, ...texts)) };
  };
  return [
    ...pairs.map(([old, fresh]) => edited(old, fresh)),
    ...added.map((file) => edited(undefined, file)),
    ...removed.map((file) => edited(file, undefined)),
  ];
}

function editsBetween(
  oldFile: string | undefined,
  newFile: string | undefined,
  oldText: string,
  newText: string,
): Edit[] {
  const [old, fresh] = [wordsOf(oldFile ?? '', oldText), wordsOf(newFile ?? '', newText)];
  const spelling = ({ word }: Word): string => word;
  const runs = diffArrays(old.map(spelling), fresh.map(spelling), { maxEditLength: MAX_EDITS }) ?? [
    { removed: true, added: false, count: old.length },
    { removed: false, added: true, count: fresh.length },
  ];
  const at = (offset: number): Edit['now'] => (newFile === undefined ? undefined : { file: newFile, offset });
  const edits: Edit[] = [];
  let [oldIndex, newIndex] = [0, 0];
  for (const { added, removed, count } of runs) {
    if (added) {
      for (const word of fresh.slice(newIndex, newIndex + count))
        edits.push({ ...word, isAdded: true, file: newFile ?? '', now: at(word.offset) });
    } else if (removed) {
      const [kept, oldKept, next] = [fresh[newIndex - 1], old[oldIndex - 1], fresh[newIndex]];
      const gaps = new Map<boolean, number>();
      for (const word of old.slice(oldIndex, oldIndex + count)) {
        const isOnLineOfKept = oldKept !== undefined && !oldText.slice(oldKept.offset, word.offset).includes('\n');
        const offset = cached(gaps, isOnLineOfKept, () => gapAfter(kept, next, newText, isOnLineOfKept));
        edits.push({ ...word, isAdded: false, file: oldFile ?? '', now: at(offset) });
      }
    }
    if (!added) oldIndex += count;
    if (!removed) newIndex += count;
  }
  return edits;
}

/** Where a removed word would stand: after the last word that was kept, or at the start of the line below it. */
function gapAfter(kept: Word | undefined, next: Word | undefined, text: string, isOnItsLine: boolean): number {
  if (!kept) return 0;
  const end = kept.offset + kept.word.length;
  const toNextLine = isOnItsLine ? undefined : /\n\s*(?=\S)/.exec(text.slice(end, (next?.offset ?? text.length) + 1));
  return toNextLine ? end + toNextLine.index + toNextLine[0].length : end;
}

function wordsOf(file: string, text: string): Word[] {
  const syntax = /\.(xml|html|e4xmi)$/.test(file)
    ? 'markup'
    : /\.(ya?ml|properties|toml)$/.test(file)
      ? 'settings'
      : 'code';
  return [...text.matchAll(PIECES[syntax])].flatMap(({ 0: piece, index, groups }) =>
    groups?.comment
      ? []
      : [...piece.matchAll(WORD)].map((match) => ({
          word: match[0],
          offset: index + match.index,
          isInImport: groups?.import !== undefined,
        })),
  );
}
