import { haveSameItems, SAME_VALUE } from '../../../db/equality';
import { type Db, query } from '../../../db/query';
import { lastAtMost } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { fileText } from '../../../workspace/inputs';
import type { SourceText } from '../syntax/facts';
import { allowsJsx } from '../syntax/lexer';
import { compact } from './compact';
import { SourceLayout } from './layout';
import { countBefore, endAfter, holeOf, offsetInBody, positionIn } from './positions';
import { partsOf, type Skeleton, writtenBody } from './skeleton';

export interface Hole {
  readonly file: string;
  readonly hole: number;
}

export function writtenText(db: Db, file: string): string {
  return db.get(fileText, file) ?? '';
}

/** Changes with every edit, so only value queries should read it. The same goes for `fileLayout`. */
export const fileParts = query('TypeScript parts', (db, file: string) =>
  partsOf(writtenText(db, file), allowsJsx(file)),
);

export const fileLayout = query(
  'TypeScript layout',
  (db, file: string) => new SourceLayout(file, writtenText(db, file)),
);

/** Stays the same when comments, blank space or the bodies of functions are edited. */
export const fileSkeleton = query(
  'TypeScript skeleton',
  (db, file: string): Skeleton => db.get(fileParts, file).skeleton,
  {
    equals: (old, fresh) => old.text === fresh.text && haveSameItems(old.holes, fresh.holes),
  },
);

export const identifyHole = ({ file, hole }: Hole): string => `${hole} ${file}`;

/** The compact text that a hole stands for. */
export const bodyText = query(
  'TypeScript body text',
  (db, { file, hole }: Hole) => {
    const parts = db.get(fileParts, file);
    return compact(writtenBody(parts, countBefore(parts.skeleton.holes, hole)), allowsJsx(file));
  },
  { ...SAME_VALUE, identify: identifyHole },
);

/** The compact text of a span, with the bodies in it. */
export function excerptOf(db: Db, { file, start, end }: Span): SourceText {
  let text = '';
  const offsets: number[] = [];
  const positions: number[] = [];
  const add = (piece: string, position: number): void => {
    if (piece === '') return;
    offsets.push(text.length);
    positions.push(position);
    text += piece;
  };
  const skeleton = db.get(fileSkeleton, file);
  let done = Math.ceil(start);
  for (let index = countBefore(skeleton.holes, Math.floor(start)); ; index++) {
    const hole = skeleton.holes[index];
    if (hole === undefined || hole >= end) break;
    add(skeleton.text.slice(done, hole), done);
    const from = holeOf(start) === hole ? offsetInBody(start) : 0;
    const to = holeOf(end) === hole ? offsetInBody(end) : undefined;
    add(db.get(bodyText, { file, hole }).slice(from, to), positionIn(hole, from));
    done = hole + 1;
  }
  add(skeleton.text.slice(done, Math.floor(end)), done);

  const positionAt = (offset: number): number => {
    const index = lastAtMost(offsets, offset);
    const first = positions[index] ?? start;
    const distance = offset - (offsets[index] ?? 0);
    const hole = holeOf(first);
    return hole === undefined ? first + distance : positionIn(hole, offsetInBody(first) + distance);
  };
  return { file, text, spanAt: (from, to) => ({ file, start: positionAt(from), end: endAfter(positionAt(to - 1)) }) };
}
