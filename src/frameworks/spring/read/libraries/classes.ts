import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { ClassLinks } from '../../../../languages/jvm/library-classes';
import type { JavaProgram } from '../../../../languages/jvm/program';
import type { JavaType } from '../../../../languages/jvm/types';
import { cached, lazy } from '../../../../model/collections';
import type { Library, SourceSet } from '../../../../workspace/types';
import { LIBRARIES } from '../../libraries';
import { classPathQuery } from '../../../shared/jvm/class-path-queries';

/** A jar or its summary has the class. */
export function isReadable({ identity, syntax }: JavaClass): boolean {
  return identity.jar !== undefined && syntax !== undefined;
}

/** Of a class: certain, or else what is likely if anything is. */
export type Presence = boolean | { readonly usual: boolean | undefined };

/** What one class path has. */
export class LibraryClassPath {
  /** With neither a jar nor a summary. A parent or a plugin counts, since it may add dependencies. */
  readonly unread = lazy((): readonly Library[] => {
    const { libraries, workspace } = this.program;
    const files = workspace.libraryFilesOf(this.sourceSet);
    const hasParents = this.sourceSet.project.build === 'maven' && files.every(({ jar }) => jar !== undefined);
    const platforms = this.sourceSet.libraries.filter(
      ({ name }) => !hasParents && !KNOWN_PLATFORM.test(name) && !files.some((file) => file.name === name),
    );
    return [...libraries.unread(this.sourceSet), ...platforms];
  });

  /** Those of them that are not known to be free of beans. */
  readonly active = lazy(() => this.unread().filter(({ name }) => !LIBRARIES.passiveArtifacts.test(name)));
  private readonly presences = new Map<string, Presence>();

  constructor(
    private readonly program: JavaProgram,
    private readonly sourceSet: SourceSet,
  ) {}

  /** The names in a jar are resolved on the first class path that has it, which may have other libraries than this one. */
  readonly own = (declaration: JavaClass): JavaClass =>
    declaration.isGuessed || declaration.identity.jar !== undefined
      ? declaration
      : this.program.classNamed(declaration.qualifiedName, this.sourceSet);

  readonly ownType = (type: JavaType): JavaType => {
    if (type.kind === 'wildcard') return { ...type, bound: type.bound && this.ownType(type.bound) };
    if (type.kind !== 'class') return type;
    const declaration = this.own(type.declaration);
    return type.args.length === 0
      ? declaration.rawType
      : { kind: 'class', declaration, args: type.args.map(this.ownType) };
  };

  linksOf({ packageName, qualifiedName }: JavaClass): ClassLinks | undefined {
    return this.program.libraries.linksOf(
      this.sourceSet,
      packageName,
      qualifiedName.slice(packageName.length + 1).split('.'),
    );
  }

  hasPackage(packageName: string): boolean {
    return this.program.libraries.holdersOf(this.sourceSet, packageName).length > 0;
  }

  presenceOf(name: string): Presence {
    return cached(this.presences, name, () => this.find(name));
  }

  private find(name: string): Presence {
    const { program, sourceSet } = this;
    const wanted = program.classNamed(name, sourceSet);
    const { packageName, qualifiedName } = wanted;
    if (wanted.isInWorkspace) return sourceSet.visible.has(wanted.sourceSet);
    if (isOfJdk(wanted)) return true;
    const holders = program.libraries.holdersOf(sourceSet, packageName);
    const names = qualifiedName.slice(packageName.length + 1).split('.');
    if (holders.length > 0 && program.libraries.find(sourceSet, packageName, names)) return true;
    // A summary has only the classes that its own libraries ask about.
    if (
      holders.some(({ isSummary }) => isSummary) &&
      !program.libraries.summaryOf(sourceSet)?.lacks.includes(qualifiedName)
    )
      return { usual: true };
    if (sourceSet.libraries.length === 0 || this.unread().some((library) => isNamedFor(library, packageName)))
      return { usual: undefined };
    return this.active().length > 0 && { usual: program.libraries.summaryOf(sourceSet) ? false : undefined };
  }
}

const KNOWN_PLATFORM =
  /^(org\.springframework|io\.spring\.|org\.graalvm|com\.diffplug|io\.freefair)|(bom|dependencies)$/;

export const classPathOf = classPathQuery<null, LibraryClassPath>(
  'Spring class path',
  (program, sourceSet) => new LibraryClassPath(program, sourceSet),
);

export function isOfJdk({ packageName }: JavaClass): boolean {
  return /^java\.|^javax\.(sql|management|naming|net|crypto|script|security\.auth|xml\.(parsers|stream|transform))\b/.test(
    packageName,
  );
}

/** The library's name has a telling word of the package, so it may be the one with its classes. */
export function isNamedFor({ name }: Library, packageName: string): boolean {
  const words = packageName
    .split('.')
    .filter(
      (word) => !/^(org|com|io|net|javax?|jakarta|apache|google|springframework|boot|core|api|client)$/.test(word),
    );
  const own = name.split(/[.:-]/);
  return words.slice(0, 2).some((word) => own.includes(word));
}
