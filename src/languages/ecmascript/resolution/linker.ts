import type { Db } from '../../../db/query';
import { parentOf } from '../../../workspace/paths';
import type { Sources } from '../sources';
import type { ImportFacts } from '../syntax/facts';
import type { CompilerOptions } from './compiler-options';
import { exportedNames, exportLink, follow, importLinks, type Link } from './links';
import { compilerOptions, installedFiles } from './queries';

export type { Link, Origin } from './links';

/** Where imports lead, as one query sees it. */
export class Linker {
  private readonly db: Db;

  constructor(private readonly sources: Sources) {
    this.db = sources.db;
  }

  /** Undefined if the file imports nothing under this name. */
  importOf(file: string, local: string): Link | undefined {
    return this.noted(this.db.get(importLinks, file)(local));
  }

  follow(importer: string, written: ImportFacts): Link {
    return this.noted(follow(this.db, importer, written));
  }

  exportOf(file: string, name: string): Link | undefined {
    return this.noted(this.db.get(exportLink, { file, name }));
  }

  /** `isComplete` is false if it also passes on a module that is not read. */
  exportedNames(file: string): { readonly names: readonly string[]; readonly isComplete: boolean } {
    return this.db.get(exportedNames, file);
  }

  /** The declarations and the compiled code behind an import of an installed package. */
  installed(importer: string, specifier: string): { readonly types?: string; readonly code?: string } | undefined {
    return this.db.get(installedFiles, { importer, specifier });
  }

  optionsFor(file: string): CompilerOptions {
    return this.db.get(compilerOptions, parentOf(file));
  }

  private noted<Found extends Link | undefined>(link: Found): Found {
    if (link?.origin.kind === 'unknown' && link.origin.brokenFile) this.sources.brokenFiles.add(link.origin.brokenFile);
    return link;
  }
}
