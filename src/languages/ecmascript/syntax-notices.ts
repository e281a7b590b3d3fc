import { SAME_DATA } from '../../db/equality';
import { type Db, query } from '../../db/query';
import { mapDefined } from '../../model/collections';
import type { Finding } from '../../model/finding';
import { unreadable } from '../../model/omissions';
import { sourceFiles } from './source-files';
import { fileFacts } from './syntax/read-file';
import { looksBroken, syntaxErrorNotice } from './syntax/syntax-error';
import { writtenText } from './text/queries';
import { isJavaScript } from './javascript-files';

const TOO_DEEP = 'This file is nested too deeply to be read, so whatever it declares is unknown.';

const scanned = query(
  'TypeScript scan',
  // JavaScript may be in a dialect, such as Flow, that no container's code is written in. It gets a notice only if it is read.
  (db, file: string) =>
    !isJavaScript(file) && looksBroken(file, writtenText(db, file)) ? confirmed(db, file) : undefined,
  SAME_DATA,
);

/** The syntax errors that a scan of each text finds, whether or not anything reads the file. */
export const scannedNotices = query('TypeScript notices', (db): readonly Finding[] =>
  mapDefined(db.get(sourceFiles), (file) => db.get(scanned, file)),
);

/** For a file of which a part did not parse. Undefined if `scannedNotices` tells of it. */
export const parsedNotice = query(
  'TypeScript syntax error',
  (db, file: string) => {
    if (db.get(scanned, file) && db.get(sourceFiles).includes(file)) return undefined;
    return db.get(fileFacts, file).isTooDeep ? tooDeep(file) : confirmed(db, file);
  },
  SAME_DATA,
);

function confirmed(db: Db, file: string): Finding | undefined {
  try {
    return syntaxErrorNotice(file, writtenText(db, file));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return tooDeep(file);
  }
}

function tooDeep(file: string): Finding {
  return unreadable({ file, start: 0, end: 0 }, TOO_DEEP);
}
