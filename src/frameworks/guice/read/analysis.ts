import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { Container } from '../../../model/wiring';
import type { SourceSet } from '../../../workspace/types';
import type { InjectorRecord } from '../model';
import type { Dialect } from '../rules/dialect';
import { Catalogue } from './entry-points/catalogue';
import type { Inspector } from './inspector';
import type { Runs } from './runs';
import { type GuiceVersion, versionAt } from './version';

/** What the check of one injector reads the program with. */
export interface GuiceAnalysis {
  readonly program: JavaProgram;
  readonly version: GuiceVersion;
  readonly dialect: Dialect;
  readonly inspector: Inspector;
  readonly runs: Runs;
  readonly catalogue: Catalogue;
  /** A class of the JDK or of Guice. */
  classNamed(qualifiedName: string): JavaClass;
}

/** An injector that is to be checked. */
export interface FoundInjector extends Pick<Container, 'id' | 'name' | 'role'> {
  readonly record: InjectorRecord;
  readonly sourceSet: SourceSet;
  readonly analysis: GuiceAnalysis;
  /** Jersey asks it for what its resources need. */
  readonly servesJersey?: boolean;
}

/** For an injector that belongs to a class. */
export function analysisAt(runs: Runs, { span, sourceSet }: JavaClass): GuiceAnalysis {
  const { program } = runs;
  const version = versionAt(program, span.file);
  return {
    program,
    version,
    dialect: version.dialect,
    inspector: version.inspector,
    runs,
    catalogue: new Catalogue(runs, version),
    classNamed: (qualifiedName) => program.classNamed(qualifiedName, sourceSet),
  };
}
