import { constant, type LibraryValue, type Value } from '../../../../evaluator/values';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { splitSpecifier } from '../../../../languages/ecmascript/resolution/json-files';
import { foldersAround } from '../../../../languages/ecmascript/resolution/tsconfig';
import { GLOBAL, type ImportedValue } from '../../../../languages/ecmascript/runtime/library';
import { cached } from '../../../../model/collections';
import { childOf, parentOf } from '../../../../workspace/paths';
import { Ownership } from '../../../shared/ecmascript/ownership';
import { CORE } from '../../model';
import { importOf } from './compiled-code';
import { installedPackage } from './installed-package';
import { shippedMajors, shippedPackage } from './shipped-package';
import { type Declaration, type Entry, isInternal, type Package, type Ref, splitRef } from './summary';

/** A package as one project gets it. */
interface Source {
  readonly code: Package;
  /** How the project's major version stands to the one that was read. */
  readonly fit: 'same' | 'older' | 'newer';
  readonly importer: string;
  readonly dependencies?: readonly string[];
}

/** A class, token, function or list of a library that was read. There is one object for each, under whatever name it is imported. */
export interface LibraryItem extends LibraryValue {
  readonly id: string;
  readonly declaration: Declaration;
  readonly source: Source;
  /** The entry point through which it was reached. */
  entry: string;
  /** Its name there, if it is exported. */
  exportedAs?: string;
}

export function isLibraryItem(value: Value | undefined): value is LibraryItem {
  return value?.kind === 'library' && 'declaration' in value;
}

export function exportedValue(specifier: string, name: string, importer: string): ImportedValue {
  return { kind: 'library', library: splitSpecifier(specifier).name, name, specifier, importer };
}

/** The libraries of one check: those that are installed, else the shipped summaries. Nothing is read until a name of it is asked for. */
export class Catalogue {
  private readonly sources = new Map<string, Source | undefined>();
  private readonly exports = new Map<string, Value>();
  private readonly items = new Map<string, LibraryItem | undefined>();
  private readonly ownership: Ownership;

  /** `home` is a file of the project whose dependencies count. */
  constructor(
    private readonly program: TypeScriptProgram,
    private readonly home: string,
  ) {
    this.ownership = new Ownership(program.workspace, home, {
      core: [CORE],
      dependenciesOf: (library) => this.shipped(library, home)?.dependencies,
    });
  }

  /** What an import stands for, at the end of all re-exports: an item, if it was read. Any other value stands for itself. */
  canonical(value: Value): Value {
    if (value.kind !== 'library' || value.call || isLibraryItem(value) || value.library === CORE) return value;
    const { library, name } = value;
    const imported = importOf(value);
    if (!imported || name.includes('.')) return value;
    const { specifier, importer } = imported;
    return cached(this.exports, `${specifier}#${name}`, (id) => {
      // Ends a loop of re-exports.
      this.exports.set(id, value);
      const source = this.sourceOf(library, importer);
      const ref = source?.code.exportOf(specifier, name);
      const found = source && ref ? this.follow(ref, library, source, specifier) : undefined;
      if (isLibraryItem(found) && found.exportedAs === undefined)
        Object.assign(found, { entry: specifier, exportedAs: name });
      return found ?? value;
    });
  }

  find(value: Value): LibraryItem | undefined {
    const found = this.canonical(value);
    return isLibraryItem(found) ? found : undefined;
  }

  /** A name in the declaration of an item. */
  resolve(ref: Ref, { library, source, entry }: LibraryItem): Value {
    return this.follow(ref, library, source, entry) ?? { kind: 'library', library, name: localNameOf(ref) };
  }

  /** What the call of a library's function, or of a static method of its NgModule, gives. Undefined if that was not read. */
  resultOf({
    call,
    parent: callee,
  }: LibraryValue): { readonly owner: LibraryItem; readonly entries: readonly Entry[] } | undefined {
    if (!call || !callee) return undefined;
    const [, method] = callee.name.split('.');
    const owner = this.find(method === undefined ? callee : (callee.parent ?? callee));
    const entries = owner && entriesOfCall(owner, method);
    return entries && { owner, entries };
  }

  /** Whether a value is a class that a library's function has made for the workspace, as `signalStore` does. */
  isMadeClass(value: Value): boolean {
    return (
      value.kind === 'library' &&
      value.call !== undefined &&
      value.parent !== undefined &&
      this.find(value.parent)?.declaration.makesClass === true
    );
  }

  /** False only if a library surely cannot name the keys of another. */
  mayProvide(library: string, owner: string): boolean {
    return this.ownership.mayProvide(library, owner) !== false;
  }

  private follow(ref: Ref, library: string, source: Source, entry: string): Value | undefined {
    if (ref.startsWith("'")) return constant(ref.slice(1, -1));
    const { module, name } = splitRef(ref);
    if (module === GLOBAL) return { kind: 'library', library: GLOBAL, name };
    if (!isInternal(ref)) return this.canonical(exportedValue(module, name, source.importer));
    return cached(this.items, `${library}/${ref}`, () => {
      const declaration = source.code.declarationOf(ref);
      const own = localNameOf(ref);
      return (
        declaration && { kind: 'library', library, name: own, id: `${library}#${own}`, declaration, source, entry }
      );
    });
  }

  private sourceOf(library: string, importer: string): Source | undefined {
    const { workspace } = this.program;
    return cached(this.sources, library, () => {
      const file = workspace.versionOf(this.home, library) === undefined ? importer : this.home;
      const directory = foldersAround(parentOf(file))
        .map((folder) => childOf(folder, `node_modules/${library}`))
        .find((folder) => workspace.isFile(childOf(folder, 'package.json')));
      if (directory === undefined) return this.shipped(library, file);
      return workspace.dependenciesOfLibrary(file, library)?.some((name) => name.startsWith('@angular/'))
        ? { code: this.program.db.get(installedPackage, directory), fit: 'same', importer: file }
        : undefined;
    });
  }

  /** The summary of the project's major version, or else of the next one. */
  private shipped(name: string, importer: string): Source | undefined {
    const { workspace, db } = this.program;
    const majors = shippedMajors(name);
    const newest = majors.at(-1);
    if (newest === undefined) return undefined;
    // Angular's packages share their major version.
    const version =
      workspace.versionOf(importer, name) ??
      (name.startsWith('@angular/') ? workspace.versionOf(importer, CORE) : undefined);
    const wanted = Number.parseInt(version ?? '', 10) || Infinity;
    const major = majors.find((known) => known >= wanted) ?? newest;
    const code = db.get(shippedPackage, { name, major });
    return {
      code,
      fit: major === wanted ? 'same' : wanted < major ? 'older' : 'newer',
      importer,
      dependencies: code.dependencies,
    };
  }
}

export function entriesOfCall({ declaration }: LibraryItem, method: string | undefined): readonly Entry[] | undefined {
  if (method !== undefined)
    return Object.hasOwn(declaration.methods ?? {}, method) ? declaration.methods?.[method] : undefined;
  return declaration.kind === 'function' ? declaration.providers : undefined;
}

/** Without the number by which a bundler tells namesakes apart. */
function localNameOf(ref: Ref): string {
  return splitRef(ref).name.replace(/\$\d+$/, '');
}
