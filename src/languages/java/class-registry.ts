import { cached } from '../../model/collections';
import type { SourceSet } from '../../workspace/types';
import { type Definition, JavaClass } from './java-class';
import { JavaFile } from './java-file';
import type { JavaProgram, JavaTools } from './program';
import { SourceFile } from './source-files';

/** Finds classes by package and name: in the workspace, in outlines, and in libraries. */
export class ClassRegistry {
  private readonly external = new Map<string, JavaClass>();

  constructor(private readonly program: JavaProgram, private readonly tools: JavaTools) {}

  /** The class that code in a source set gets by a qualified name. It is absent if nothing declares it. */
  named(qualifiedName: string, from: SourceSet, nearFile = ''): JavaClass {
    const names = qualifiedName.replaceAll('$', '.').split('.');
    const capital = names.findIndex((name) => /^\p{Lu}/u.test(name));
    const conventional = capital < 0 ? names.length - 1 : capital;
    for (const top of new Set([conventional, ...names.keys()])) {
      const packageName = names.slice(0, top).join('.');
      const own = top === 0 && conventional > 0 ? undefined : this.inWorkspace(packageName, names[top] ?? '', from, nearFile, true);
      if (own) return this.walk(own, names.slice(top + 1));
    }
    return this.walk(this.inLibrary(names.slice(0, conventional).join('.'), names[conventional] ?? '', from), names.slice(conventional + 1));
  }

  /** `isNamedInFull` also takes a production class from off the class path, since the code shows that a build file was misread. */
  inWorkspace(packageName: string, name: string, from: SourceSet, nearFile: string, isNamedInFull = false): JavaClass | undefined {
    const sources = this.program.sources.declaring(packageName, name);
    // Where the workspace holds a framework's own sources, its model still answers for it.
    if (sources.length === 0 || this.isOutlined(packageName, name)) return undefined;
    const files = sources.map((source) => this.program.fileOf(source))
      .filter(({ sourceSet }) => from.visible.has(sourceSet) || (isNamedInFull && (from.test || !sourceSet.test)));
    if (files.length > 1) {
      const order = [...from.visible];
      const rank = ({ sourceSet }: JavaFile): number => (from.visible.has(sourceSet) ? order.indexOf(sourceSet) : order.length);
      files.sort((a, b) => rank(a) - rank(b) || sharedLength(b.path, nearFile) - sharedLength(a.path, nearFile));
    }
    for (const file of files) {
      const found = file.classNamed(name);
      if (found) return found;
    }
    return undefined;
  }

  isOutlined(packageName: string, name: string): boolean {
    return this.tools.outlines.has(packageName, name);
  }

  isOnDisk(packageName: string, name: string, from: SourceSet): boolean {
    return !packageName.startsWith('java.') && this.tools.libraries.find(from, packageName, [name]) !== undefined;
  }

  inLibrary(packageName: string, simpleName: string, sourceSet: SourceSet, rivals?: readonly string[]): JavaClass {
    const id = `${rivals ? '?' : ''}${packageName ? `${packageName}.` : ''}${simpleName}`;
    return cached(this.external, id, () => new JavaClass(this.program, { id, packageName, simpleName, sourceSet, rivals, isInWorkspace: false },
      () => this.outline(packageName, simpleName, sourceSet) ?? this.fromDisk(packageName, [simpleName], sourceSet)));
  }

  /** A class that is declared inside one; absent if it cannot be found there. */
  memberOf(outer: JavaClass, simpleName: string): JavaClass {
    const own = outer.isInWorkspace ? memberClass(outer, simpleName) : undefined;
    const id = `${outer.id}.${simpleName}`;
    const { packageName, sourceSet } = outer;
    return own ?? cached(this.external, id, () => new JavaClass(this.program, { id, packageName, simpleName, outer, sourceSet, isInWorkspace: false }, () => {
      const syntax = outer.syntax?.nested.find(({ name }) => name === simpleName);
      if (syntax && outer.definition) return { ...outer.definition, syntax };
      return this.fromDisk(packageName, `${outer.qualifiedName.slice(packageName ? packageName.length + 1 : 0)}.${simpleName}`.split('.'), sourceSet);
    }));
  }

  walk(start: JavaClass, memberNames: readonly string[]): JavaClass {
    return memberNames.reduce((outer, name) => this.memberOf(outer, name), start);
  }

  private outline(packageName: string, name: string, from: SourceSet): Definition | undefined {
    const declaration = this.tools.outlines.declarationOf(packageName, name);
    if (declaration === undefined) return undefined;
    const source = cached(this.tools.outlineFiles, `${packageName}.${name}`, () => new SourceFile('', `package ${packageName};${declaration}`, this.tools.parser));
    const [syntax] = source.syntax().classes;
    return syntax && { syntax, origin: 'outline', file: new JavaFile(this.program, source, from) };
  }

  private fromDisk(packageName: string, names: readonly string[], from: SourceSet): Definition | undefined {
    const found = packageName.startsWith('java.') ? undefined : this.tools.libraries.find(from, packageName, names);
    if (!found) return undefined;
    const library = found.library.name;
    if ('syntax' in found) return { syntax: found.syntax, origin: 'library', library };
    const file = new JavaFile(this.program, new SourceFile(found.file, found.source, this.tools.parser), from);
    const syntax = names.length === 1 ? file.source.syntax().classes.find(({ name }) => name === names[0]) : undefined;
    return syntax && { syntax, file, origin: 'library', library };
  }
}

/** A member class that a class declares, or inherits from the workspace. */
export function memberClass(owner: JavaClass, name: string, seen = new Set<JavaClass>()): JavaClass | undefined {
  if (seen.has(owner)) return undefined;
  if (owner.syntax?.nested.some((nested) => nested.name === name)) return owner.nested.find((nested) => nested.name === name);
  if (owner.isResolvingSupertypes) return undefined;
  seen.add(owner);
  for (const supertype of [owner.superclass, ...owner.interfaces]) {
    const inherited = supertype?.declaration.isInWorkspace ? memberClass(supertype.declaration, name, seen) : undefined;
    if (inherited && inherited.visibility !== 'private') return inherited;
  }
  return undefined;
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
