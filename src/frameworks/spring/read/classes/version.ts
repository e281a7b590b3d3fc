import type { Annotation } from '../../../../languages/jvm/annotations';
import type { Library, SourceSet } from '../../../../workspace/types';

/** The Spring that each line of Boot brings, newest first, as `major * 100 + minor`. */
const SPRING_OF_BOOT: readonly (readonly [number, number])[] = [
  [400, 700],
  [304, 602],
  [302, 601],
  [300, 600],
  [204, 503],
  [202, 502],
  [200, 500],
  [0, 403],
];
const NEWEST = 9900;
const BOOT = /^org\.springframework\.boot(:|$)/;

/** The versions of Spring and Boot on a class path. One that the build does not tell is taken as current, and as reading both `javax` and `jakarta`. */
export class Version {
  readonly hasBoot: boolean;
  private readonly boot?: number;
  private readonly spring?: number;

  constructor({ libraries }: SourceSet) {
    const boot = versionAmong(libraries, BOOT);
    this.boot = boot;
    this.hasBoot = libraries.some(({ name }) => BOOT.test(name));
    this.spring =
      versionAmong(libraries, /^org\.springframework:spring-(context|beans|core|web|framework-bom|test)/) ??
      (boot === undefined ? undefined : SPRING_OF_BOOT.find(([line]) => boot >= line)?.[1]);
  }

  /** Equal for versions that read a class alike. */
  get id(): number {
    return this.spring ?? NEWEST;
  }

  /** The asset that stands in for the jars of this line of Boot. */
  get summary(): string | undefined {
    const { boot = 0 } = this;
    return boot >= 207 && boot < 500 ? `spring-boot-${Math.floor(boot / 100)}.zip` : undefined;
  }

  get isKnown(): boolean {
    return this.spring !== undefined;
  }

  isAtLeast(major: number, minor = 0): boolean {
    return this.id >= major * 100 + minor;
  }

  /** Undefined if the build does not tell. */
  isBootAtLeast(major: number, minor = 0): boolean | undefined {
    return this.boot === undefined ? undefined : this.boot >= major * 100 + minor;
  }

  /** Spring reads the `jakarta` annotations since 6, and the `javax` ones until 7. */
  reads({ type: { packageName } }: Annotation): boolean {
    if (this.spring === undefined) return true;
    return packageName.startsWith('javax.')
      ? !this.isAtLeast(7)
      : !packageName.startsWith('jakarta.') || this.isAtLeast(6);
  }
}

function versionAmong(libraries: readonly Library[], name: RegExp): number | undefined {
  const [, major, minor] =
    libraries.map((library) => name.test(library.name) && /^(\d+)\.(\d+)/.exec(library.version ?? '')).find(Boolean) ||
    [];
  return major === undefined ? undefined : Number(major) * 100 + Number(minor);
}
