import type { JavaProgram } from '../../languages/java/program';
import { cached } from '../../model/collections';
import type { Container } from '../../model/wiring';
import type { SourceSet } from '../../workspace/types';
import { GuiceApi } from './api/guice-api';
import { Dialect } from './dialect';
import { Catalogue } from './discovery/catalogue';
import { HeldInjectors } from './discovery/held-injectors';
import type { InjectorRecord } from './elements';
import { Inspector } from './inspector';

/** What reads the workspace as one version of Guice does. All the injectors of that version share what it has read. */
export interface Reader {
  readonly api: GuiceApi;
  readonly inspector: Inspector;
  readonly catalogue: Catalogue;
  readonly heldInjectors: HeldInjectors;
}

/** An injector that is to be checked. */
export interface FoundInjector extends Pick<Container, 'id' | 'name' | 'role'> {
  readonly record: InjectorRecord;
  readonly sourceSet: SourceSet;
  readonly reader: Reader;
}

export class Readers {
  private readonly byVersion = new Map<number | undefined, Reader>();
  private readonly bySourceSet = new Map<SourceSet, Reader>();

  constructor(readonly program: JavaProgram) {}

  get all(): Reader[] {
    return [...this.byVersion.values()];
  }

  of(file: string): Reader {
    const { program } = this;
    const sourceSet = program.workspace.sourceSetOf(file);
    return cached(this.bySourceSet, sourceSet, () => {
      const library = sourceSet.libraries.find(({ name }) => /^com\.google\.inject(:guice$|\.extensions:)/.test(name));
      const version = program.workspace.versionOf(file, 'com.google.inject:guice') ?? library?.version;
      const major = Number.parseInt(version ?? '', 10) || undefined;
      return cached(this.byVersion, major, () => {
        const api = new GuiceApi(program, new Dialect(major), sourceSet);
        const inspector = new Inspector(api.dialect);
        return { api, inspector, catalogue: new Catalogue(api), heldInjectors: new HeldInjectors(api) };
      });
    });
  }
}
