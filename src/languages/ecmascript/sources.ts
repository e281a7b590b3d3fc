import type { Db } from '../../db/query';
import type { Statement } from '../../evaluator/code';
import { mapDefined } from '../../model/collections';
import type { Finding } from '../../model/finding';
import type { Span } from '../../model/span';
import { CodeIndex } from './index/code-index';
import { parsedNotice } from './syntax-notices';
import type { FileFacts, TypeScriptRoutine } from './syntax/facts';
import { allowsJsx } from './syntax/lexer';
import { isUnparsed } from './syntax/lowering';
import { fileFacts } from './syntax/read-file';
import { excerptOf } from './text/queries';
import { withUsualSpacing } from './text/spacing';

/** The files as one query sees them. */
export class Sources {
  readonly index: CodeIndex;
  /** Those in which it has met code that does not parse. */
  readonly brokenFiles = new Set<string>();

  constructor(readonly db: Db) {
    this.index = new CodeIndex(db);
  }

  facts(file: string): FileFacts {
    const facts = this.db.get(fileFacts, file);
    if (facts.error) this.brokenFiles.add(file);
    return facts;
  }

  bodyOf(routine: Pick<TypeScriptRoutine, 'body' | 'span'>): readonly Statement[] {
    const statements = routine.body(this.db);
    if (isUnparsed(statements)) this.brokenFiles.add(routine.span.file);
    return statements;
  }

  textOf(span: Span): string {
    return withUsualSpacing(excerptOf(this.db, span).text, allowsJsx(span.file));
  }

  notices(): Finding[] {
    return mapDefined([...this.brokenFiles].sort(), (file) => this.db.get(parsedNotice, file));
  }
}
