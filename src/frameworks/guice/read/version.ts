import { query } from '../../../db/query';
import type { JavaMethod } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import { cached } from '../../../model/collections';
import type { Parts } from '../rules/bindings';
import { Dialect } from '../rules/dialect';
import { Inspector } from './inspector';

/** The key of a query about a class, member or file under one version of Guice. */
export interface About<Subject, Detail = undefined> {
  readonly version: GuiceVersion;
  readonly subject: Subject;
  readonly detail: Detail;
}

/** One major version of Guice, and what it makes of declarations. Each fact lasts as long as the declaration that it is about. */
export class GuiceVersion {
  readonly dialect: Dialect;
  readonly inspector: Inspector;
  /** How it constructs the classes that take no type arguments. */
  readonly constructions = new WeakMap<JavaMethod, Parts>();
  private readonly keys = new WeakMap<object, Map<unknown, unknown>>();

  constructor(major: number | undefined) {
    this.dialect = new Dialect(major);
    this.inspector = new Inspector(this.dialect);
  }

  /** The same object for the same arguments, since a query tells its keys by identity. */
  about<Subject extends object, Detail = undefined>(subject: Subject, detail?: Detail): About<Subject, Detail> {
    const byDetail = cached(this.keys, subject, () => new Map<unknown, unknown>());
    return cached(byDetail, detail, () => ({ version: this, subject, detail })) as About<Subject, Detail>;
  }
}

const guiceVersion = query('Guice version', (_, major: number | undefined) => new GuiceVersion(major));

/** The one that a file is built with. */
export function versionAt({ workspace, db }: JavaProgram, file: string): GuiceVersion {
  const version =
    workspace.versionOf(file, 'com.google.inject:guice') ??
    workspace.sourceSetOf(file).libraries.find(({ name }) => /^com\.google\.inject(:guice$|\.extensions:)/.test(name))
      ?.version;
  return db.get(guiceVersion, Number.parseInt(version ?? '', 10) || undefined);
}
