import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { cached } from '../../../model/collections';
import type { Container } from '../../../model/wiring';
import type { SourceSet } from '../../../workspace/types';
import { Dialect } from '../rules/dialect';
import { Catalogue } from './entry-points/catalogue';
import type { InjectorRecord } from '../model';
import { type Inspector, inspectorOf } from './inspector';
import { Runs } from './runs';

/** The readers and caches for one major version of Guice, shared by all the injectors of that version. */
export interface GuiceAnalysis {
  readonly program: JavaProgram;
  readonly dialect: Dialect;
  readonly runs: Runs;
  readonly inspector: Inspector;
  readonly catalogue: Catalogue;
  /** A class of the JDK or of Guice. */
  classNamed(qualifiedName: string): JavaClass;
}

/** An injector that is to be checked. */
export interface FoundInjector extends Pick<Container, 'id' | 'name' | 'role'> {
  readonly record: InjectorRecord;
  readonly sourceSet: SourceSet;
  readonly analysis: GuiceAnalysis;
}

export class GuiceAnalyses {
  private readonly byVersion = new Map<number | undefined, GuiceAnalysis>();
  private readonly bySourceSet = new Map<SourceSet, GuiceAnalysis>();

  constructor(readonly program: JavaProgram) {}

  get all(): GuiceAnalysis[] {
    return [...this.byVersion.values()];
  }

  of(file: string): GuiceAnalysis {
    const { program } = this;
    const sourceSet = program.workspace.sourceSetOf(file);
    return cached(this.bySourceSet, sourceSet, () => {
      const library = sourceSet.libraries.find(({ name }) => /^com\.google\.inject(:guice$|\.extensions:)/.test(name));
      const version = program.workspace.versionOf(file, 'com.google.inject:guice') ?? library?.version;
      const major = Number.parseInt(version ?? '', 10) || undefined;
      return cached(this.byVersion, major, () => {
        const dialect = Dialect.of(major);
        const runs = new Runs(program, dialect);
        return {
          program,
          dialect,
          runs,
          inspector: inspectorOf(dialect),
          catalogue: new Catalogue(program, runs),
          classNamed: (qualifiedName) => program.classNamed(qualifiedName, sourceSet),
        };
      });
    });
  }
}
