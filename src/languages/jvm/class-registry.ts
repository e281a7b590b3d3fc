import { cached } from '../../model/collections';
import type { SourceSet } from '../../workspace/types';
import { LIBRARY_FILE } from './dependents';
import { type Definition, JavaClass } from './java-class';
import { JavaFile } from './java-file';
import type { JavaProgram, JavaTools } from './program';
import { SharedClasses } from './shared-classes';
import { SourceFile } from './source-files';

/** One way to take a qualified name apart. */
interface Reading {
  readonly packageName: string;
  /** Of the top-level class. */
  readonly name: string;
  readonly members: readonly string[];
}

interface Readings {
  /** Those under which the workspace may declare a class, the likeliest first. */
  readonly inWorkspace: readonly Reading[];
  readonly inLibrary: Reading;
}

/** Finds classes by package and name: in the workspace, in outlines, and in libraries. */
export class ClassRegistry {
  readonly shared: SharedClasses;
  private readonly external = new Map<string, JavaClass>();
  /** The members of the workspace's classes that are named but not declared. */
  private readonly absentMembers = new WeakMap<JavaClass, Map<string, JavaClass>>();
  private readonly readings = new Map<string, Readings>();
  private asker?: string;

  constructor(
    private readonly program: JavaProgram,
    private readonly tools: JavaTools,
  ) {
    this.shared = new SharedClasses(tools.libraries);
  }

  /** Does work for a file, which then rests on every class that the work finds by name. */
  askedBy<Result>(file: string, work: () => Result): Result {
    const { asker } = this;
    this.asker = file;
    try {
      return work();
    } finally {
      this.asker = asker;
    }
  }

  /** The class that code in a source set gets by a qualified name. It is absent if nothing declares it. `nearFile` is where the name is written. */
  named(qualifiedName: string, from: SourceSet, nearFile?: string): JavaClass {
    const { inWorkspace, inLibrary } = cached(this.readings, qualifiedName, () => this.readingsOf(qualifiedName));
    for (const { packageName, name, members } of inWorkspace) {
      const own = this.inWorkspace(packageName, name, from, nearFile, true);
      if (own) return this.walk(own, members);
    }
    return this.walk(this.inLibrary(inLibrary.packageName, inLibrary.name, from), inLibrary.members);
  }

  /** `isNamedInFull` also takes a production class from off the class path, since the code shows that a build file was misread. */
  inWorkspace(
    packageName: string,
    name: string,
    from: SourceSet,
    nearFile: string | undefined,
    isNamedInFull = false,
  ): JavaClass | undefined {
    const sources = this.program.sources.declaring(packageName, name);
    // Where the workspace holds a framework's own sources, its model still answers for it.
    if (sources.length === 0 || this.isOutlined(packageName, name)) return undefined;
    const files = sources
      .map((source) => this.program.fileOf(source))
      .filter(({ sourceSet }) => from.visible.has(sourceSet) || (isNamedInFull && (from.test || !sourceSet.test)));
    if (files.length > 1) {
      const order = [...from.visible];
      const rank = ({ sourceSet }: JavaFile): number =>
        from.visible.has(sourceSet) ? order.indexOf(sourceSet) : order.length;
      files.sort((a, b) => rank(a) - rank(b) || sharedLength(b.path, nearFile) - sharedLength(a.path, nearFile));
    }
    for (const file of files) {
      this.noteUse(nearFile ?? this.asker, file);
      const found = file.classNamed(name);
      if (found) return found;
    }
    return undefined;
  }

  isOutlined(packageName: string, name: string): boolean {
    return this.tools.outlines.has(packageName, name);
  }

  get outlinedPackages(): readonly string[] {
    return this.tools.outlines.packageNames();
  }

  isOnDisk(packageName: string, name: string, from: SourceSet): boolean {
    return !packageName.startsWith('java.') && this.tools.libraries.find(from, packageName, [name]) !== undefined;
  }

  inLibrary(packageName: string, simpleName: string, sourceSet: SourceSet, rivals?: readonly string[]): JavaClass {
    const id = `${rivals ? '?' : ''}${packageName ? `${packageName}.` : ''}${simpleName}`;
    const declaration: JavaClass = cached(
      this.external,
      id,
      () =>
        new JavaClass(
          this.program,
          { id, packageName, simpleName, sourceSet, rivals, isInWorkspace: false },
          () => this.outline(packageName, simpleName, sourceSet) ?? this.fromDisk(declaration, [simpleName]),
        ),
    );
    this.shared.noteAsked(declaration, sourceSet);
    return declaration;
  }

  /** A class that is declared inside one; absent if it cannot be found there. */
  memberOf(outer: JavaClass, simpleName: string): JavaClass {
    const own = outer.isInWorkspace ? memberClass(outer, simpleName) : undefined;
    const id = `${outer.id}.${simpleName}`;
    const { packageName, sourceSet } = outer;
    const known = outer.isInWorkspace
      ? cached(this.absentMembers, outer, () => new Map<string, JavaClass>())
      : this.external;
    return (
      own ??
      cached(
        known,
        id,
        () =>
          new JavaClass(this.program, { id, packageName, simpleName, outer, sourceSet, isInWorkspace: false }, () => {
            const syntax = outer.syntax?.nested.find(({ name }) => name === simpleName);
            if (syntax && outer.definition) return { ...outer.definition, syntax };
            return this.fromDisk(
              outer,
              `${outer.qualifiedName.slice(packageName ? packageName.length + 1 : 0)}.${simpleName}`.split('.'),
            );
          }),
      )
    );
  }

  walk(start: JavaClass, memberNames: readonly string[]): JavaClass {
    return memberNames.reduce((outer, name) => this.memberOf(outer, name), start);
  }

  private noteUse(user: string | undefined, { path }: JavaFile): void {
    if (user !== undefined)
      this.program.dependents.note(this.program.sources.byPath.has(user) ? user : LIBRARY_FILE, path);
  }

  private readingsOf(qualifiedName: string): Readings {
    const names = qualifiedName.replaceAll('$', '.').split('.');
    const capital = names.findIndex((name) => /^\p{Lu}/u.test(name));
    const conventional = capital < 0 ? names.length - 1 : capital;
    const readingAt = (top: number): Reading => ({
      packageName: names.slice(0, top).join('.'),
      name: names[top] ?? '',
      members: names.slice(top + 1),
    });
    const inLibrary = readingAt(conventional);
    const others = [...names.keys()].filter((top) => top !== conventional && top > 0).map(readingAt);
    const isDeclared = ({ packageName, name }: Reading): boolean =>
      this.program.sources.declaring(packageName, name).length > 0;
    return { inWorkspace: [inLibrary, ...others].filter(isDeclared), inLibrary };
  }

  private outline(packageName: string, name: string, from: SourceSet): Definition | undefined {
    const declaration = this.tools.outlines.declarationOf(packageName, name);
    if (declaration === undefined) return undefined;
    const source = cached(
      this.tools.outlineFiles,
      `${packageName}.${name}`,
      () => new SourceFile('', `package ${packageName};${declaration}`, this.tools.parser),
    );
    const [syntax] = source.syntax().classes;
    return syntax && { syntax, origin: 'outline', file: new JavaFile(this.program, source, from) };
  }

  /** The `names` lead to the class itself, or to one inside it. */
  private fromDisk(declaration: JavaClass, names: readonly string[]): Definition | undefined {
    const { packageName, sourceSet: from } = declaration;
    if (packageName.startsWith('java.')) return undefined;
    const found = this.tools.libraries.find(from, packageName, names);
    if (names.length === 1) this.shared.noteRead(declaration, found?.library);
    if (!found) return undefined;
    const library = found.library.name;
    if ('syntax' in found) return { syntax: found.syntax, origin: 'library', library };
    const file = new JavaFile(this.program, new SourceFile(found.file, found.source, this.tools.parser), from);
    const syntax = names.length === 1 ? file.source.syntax().classes.find(({ name }) => name === names[0]) : undefined;
    return syntax && { syntax, file, origin: 'library', library };
  }
}

/** A member class that a class declares, or inherits from the workspace. */
export function memberClass(owner: JavaClass, name: string, seen?: Set<JavaClass>): JavaClass | undefined {
  if (seen?.has(owner)) return undefined;
  if (owner.syntax?.nested.some((nested) => nested.name === name))
    return owner.nested.find((nested) => nested.name === name);
  if (owner.isResolvingSupertypes) return undefined;
  for (const supertype of [owner.superclass, ...owner.interfaces]) {
    const inherited = supertype?.declaration.isInWorkspace
      ? memberClass(supertype.declaration, name, (seen ??= new Set()).add(owner))
      : undefined;
    if (inherited && inherited.visibility !== 'private') return inherited;
  }
  return undefined;
}

function sharedLength(a: string, b = ''): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
