import { type Db, query } from '../../../db/query';
import { cached } from '../../../model/collections';

export interface InFile<Question> {
  readonly question: Question;
  readonly file: string;
}

/** The one object for all questions that read alike. It gives queries their keys, so that a long question is printed only once. */
export class Asking<Question> {
  private readonly keys = new Map<string, InFile<Question>>();
  private readonly keyFor = (file: string): InFile<Question> => ({ question: this.question, file });

  readonly id: string;

  constructor(readonly question: Question) {
    this.id = printed(question);
  }

  in(file: string): InFile<Question> {
    return cached(this.keys, file, this.keyFor);
  }
}

const asking = query('question', (_, question: unknown) => new Asking(question), { identify: printed });

function printed(question: unknown): string {
  return JSON.stringify(question, (_, part: unknown) => (isPattern(part) ? { pattern: String(part) } : part));
}

export function ask<Question>(db: Db, question: Question): Asking<Question> {
  return db.get(asking, question) as Asking<Question>;
}

function isPattern(part: unknown): part is { test(text: string): boolean; toString(): string } {
  return typeof part === 'object' && part !== null && 'test' in part;
}
