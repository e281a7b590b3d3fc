import { cached } from '../../model/collections';
import { decode } from '../decode';
import { MAX_FILE_SIZE } from '../file-store';
import type { FileSystem } from '../types';
import { EffectivePom, type PomFinder } from './effective-pom';
import { type Coordinates, libraryName, type PomFile, readPom } from './pom-file';
import { compareVersions } from './versions';

/** The libraries that Maven and Gradle have downloaded to this machine. */
export class Repository implements PomFinder {
  private readonly pomFiles = new Map<string, PomFile | undefined>();
  private readonly effectivePoms = new Map<PomFile, EffectivePom>();
  private readonly paths = new Map<string, string | undefined>();

  constructor(private readonly fileSystem: FileSystem) {}

  /** The path of `<artifact>-<version><ending>`, if it is there. */
  find({ group, artifact, version }: Coordinates, ending: string): string | undefined {
    if (!version) return undefined;
    const name = `${artifact}-${version}${ending}`;
    return cached(this.paths, `${group}:${name}`, () => {
      const { maven, gradle } = this.foldersOf({ group, artifact });
      const isFile = (path: string): boolean => this.fileSystem.stat(path)?.kind === 'file';
      if (maven && isFile(`${maven}/${version}/${name}`)) return `${maven}/${version}/${name}`;
      // Gradle keeps each file in a folder named after its checksum.
      return (
        gradle &&
        this.namesIn(`${gradle}/${version}`)
          .map((checksum) => `${gradle}/${version}/${checksum}/${name}`)
          .find(isFile)
      );
    });
  }

  /** Those with a jar, newest first. */
  versionsOf(library: Coordinates): string[] {
    const { maven, gradle } = this.foldersOf(library);
    return [...this.namesIn(maven), ...this.namesIn(gradle)]
      .filter((version) => this.find({ ...library, version }, '.jar'))
      .sort((a, b) => compareVersions(b, a));
  }

  pomFile(coordinates: Coordinates): PomFile | undefined {
    return cached(this.pomFiles, `${libraryName(coordinates)}:${coordinates.version}`, () => {
      const path = this.find(coordinates, '.pom');
      if (!path || (this.fileSystem.stat(path)?.size ?? 0) > MAX_FILE_SIZE) return undefined;
      try {
        return readPom(path, decode(this.fileSystem.read(path)), 'default');
      } catch {
        return undefined;
      }
    });
  }

  pom(coordinates: Coordinates): EffectivePom | undefined {
    const file = this.pomFile(coordinates);
    return file && cached(this.effectivePoms, file, () => new EffectivePom(file, this));
  }

  parentOf({ parent }: PomFile): PomFile | undefined {
    return parent && this.pomFile(parent);
  }

  bom(coordinates: Coordinates): EffectivePom | undefined {
    return this.pom(coordinates);
  }

  private foldersOf({ group, artifact }: Coordinates): { maven?: string; gradle?: string } {
    const { maven, gradle } = this.fileSystem.libraryCaches;
    return {
      maven: maven && `${maven}/${group.replaceAll('.', '/')}/${artifact}`,
      gradle: gradle && `${gradle}/${group}/${artifact}`,
    };
  }

  private namesIn(folder: string | undefined): string[] {
    try {
      const entries = folder ? this.fileSystem.list(folder) : [];
      return entries
        .filter(({ kind }) => kind === 'directory')
        .map(({ name }) => name)
        .sort();
    } catch {
      // What lies in a closed folder of the cache counts as not downloaded.
      return [];
    }
  }
}
