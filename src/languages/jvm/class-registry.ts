import { cached } from '../../model/collections';
import type { SourceSet } from '../../workspace/types';
import { definitionInJar, externalClass } from './external-classes';
import { JavaClass } from './java-class';
import type { OutlineIndex } from './outlines';
import type { JavaProgram } from './program';
import { filesDeclaring, startsPackage } from './sources';
import { jvmTools } from './tools';

/** One way to take a qualified name apart. */
interface Reading {
  readonly packageName: string;
  /** Of the top-level class. */
  readonly name: string;
  readonly members: readonly string[];
}

/** Finds classes by package and name: in the workspace, in outlines, and in libraries. */
export class ClassRegistry {
  private found?: Map<string, JavaClass>;

  constructor(private readonly program: JavaProgram) {}

  /** The class that code in a source set gets by a qualified name. It is absent if nothing declares it. `nearFile` is where the name is written. */
  named(qualifiedName: string, from: SourceSet, nearFile?: string): JavaClass {
    return cached((this.found ??= new Map<string, JavaClass>()), `${qualifiedName} ${from.id} ${nearFile}`, () =>
      this.find(qualifiedName, from, nearFile),
    );
  }

  private find(qualifiedName: string, from: SourceSet, nearFile: string | undefined): JavaClass {
    const dotted = qualifiedName.replaceAll('$', '.');
    const usual = usualReadingOf(dotted);
    const own = ({ packageName, name, members }: Reading): JavaClass | undefined => {
      const top = this.inWorkspace(packageName, name, from, nearFile, true);
      return top && this.walk(top, members);
    };
    let found = own(usual);
    for (let dot = dotted.indexOf('.'); !found && dot > 0; dot = dotted.indexOf('.', dot + 1)) {
      if (!this.program.db.get(startsPackage, dotted.slice(0, dot))) break;
      if (dot !== usual.packageName.length) found = own(readingAt(dotted, dot));
    }
    return found ?? this.walk(this.inLibrary(usual.packageName, usual.name, from), usual.members);
  }

  /** `isNamedInFull` also takes a production class from off the class path, since the code shows that a build file was misread. */
  inWorkspace(
    packageName: string,
    name: string,
    from: SourceSet,
    nearFile: string | undefined,
    isNamedInFull = false,
  ): JavaClass | undefined {
    if (!this.program.hasPackage(packageName)) return undefined;
    const paths = this.program.db.get(filesDeclaring, `${packageName}.${name}`);
    // Where the workspace holds a framework's own sources, its model still answers for it.
    if (paths.length === 0 || this.isOutlined(packageName, name)) return undefined;
    // Only the file that answers is read, so that a namesake in another project reruns nothing.
    const files = paths
      .map((path) => ({ path, sourceSet: this.program.workspace.sourceSetOf(path) }))
      .filter(({ sourceSet }) => from.visible.has(sourceSet) || (isNamedInFull && (from.test || !sourceSet.test)));
    if (files.length > 1) {
      const order = [...from.visible];
      const rank = ({ sourceSet }: { sourceSet: SourceSet }): number =>
        from.visible.has(sourceSet) ? order.indexOf(sourceSet) : order.length;
      files.sort((a, b) => rank(a) - rank(b) || sharedLength(b.path, nearFile) - sharedLength(a.path, nearFile));
    }
    for (const { path } of files) {
      const found = this.program.fileAt(path).classNamed(name);
      if (found) return found;
    }
    return undefined;
  }

  isOutlined(packageName: string, name: string): boolean {
    return this.outlines.has(packageName, name);
  }

  get outlinedPackages(): readonly string[] {
    return this.outlines.packageNames();
  }

  isOnDisk(packageName: string, name: string, from: SourceSet): boolean {
    return this.jarOf(packageName, name, from) !== undefined;
  }

  inLibrary(packageName: string, simpleName: string, from: SourceSet, rivals?: readonly string[]): JavaClass {
    const isDescribed = this.outlines.declarationOf(packageName, simpleName) !== undefined;
    const jar = isDescribed ? undefined : this.jarOf(packageName, simpleName, from);
    return this.program.db.get(externalClass, { packageName, simpleName, jar, rivals });
  }

  /** A class that is declared inside one; absent if it cannot be found there. */
  memberOf(outer: JavaClass, simpleName: string): JavaClass {
    const own = outer.isInWorkspace ? memberClass(outer, simpleName) : undefined;
    return own ?? cached(outer.externalMembers, simpleName, () => externalMember(outer, simpleName));
  }

  walk(start: JavaClass, memberNames: readonly string[]): JavaClass {
    return memberNames.reduce((outer, name) => this.memberOf(outer, name), start);
  }

  private get outlines(): OutlineIndex {
    return this.program.db.get(jvmTools).outlines;
  }

  private jarOf(packageName: string, name: string, from: SourceSet): string | undefined {
    return packageName.startsWith('java.') ? undefined : this.program.libraries.jarOf(from, packageName, name);
  }
}

/** The one that naming conventions suggest. */
function usualReadingOf(dotted: string): Reading {
  const dot = /^\p{Lu}/u.test(dotted) ? -1 : (/\.\p{Lu}/u.exec(dotted)?.index ?? dotted.lastIndexOf('.'));
  return readingAt(dotted, dot);
}

/** The package ends at a dot; at -1 if there is none. */
function readingAt(dotted: string, dot: number): Reading {
  const members = dotted.slice(dot + 1).split('.');
  return { packageName: dotted.slice(0, Math.max(0, dot)), name: members.shift() ?? '', members };
}

function externalMember(outer: JavaClass, simpleName: string): JavaClass {
  const { program, packageName, sourceSet, qualifiedName } = outer;
  const { jar } = outer.identity;
  const identity = { id: `${outer.id}.${simpleName}`, packageName, simpleName, outer, sourceSet, jar };
  return new JavaClass(program, { ...identity, isInWorkspace: false }, () => {
    const syntax = outer.syntax?.nested.find(({ name }) => name === simpleName);
    if (syntax && outer.definition) return { ...outer.definition, syntax };
    const names = `${qualifiedName.slice(packageName ? packageName.length + 1 : 0)}.${simpleName}`.split('.');
    return definitionInJar(outer, names);
  });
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
