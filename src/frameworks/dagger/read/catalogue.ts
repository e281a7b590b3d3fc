import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { typeLabel } from '../../../languages/jvm/types';
import { groupBy, lazy } from '../../../model/collections';
import type { SourceSet } from '../../../workspace/types';
import { scopedSearch } from '../../shared/jvm/scoped-searches';
import type { DaggerKey, Declaration } from '../model';
import { MODULE } from '../names';
import { declarationsOf } from './modules';

/** Every file that can declare a binding or a component uses one of these. */
const PACKAGES = ['dagger', 'androidx.hilt'];
export const DAGGER_WORDS = PACKAGES.map((name) => `${name}.*`);

const daggerFiles = scopedSearch('Dagger files', ({ index }, isInScope) =>
  index.filesUsingIn(isInScope, ...PACKAGES).map(({ path }) => path),
);

const injectableFiles = scopedSearch('Dagger injectables', ({ index }, isInScope) =>
  index.filesWhere({ annotation: ['Inject', 'AssistedInject', 'AssistedFactory'] }, isInScope).map(({ path }) => path),
);

/** Finds modules and components. What takes no source sets reads the whole workspace, so a check asks that only about a fault. */
export class Catalogue {
  private readonly classes = lazy(() => this.program.classesIn(this.program.index.filesUsing(...PACKAGES)));
  private readonly byLabel = lazy(() =>
    groupBy(this.annotated(MODULE).flatMap(declarationsOf), ({ key }) => looseLabel(key)),
  );

  constructor(readonly program: JavaProgram) {}

  /** The classes of the files that use Dagger. */
  classesOf(sourceSets: Iterable<SourceSet>): JavaClass[] {
    return this.classesAt(daggerFiles(this.program, sourceSets));
  }

  injectablesOf(sourceSets: Iterable<SourceSet>): JavaClass[] {
    return this.classesAt(injectableFiles(this.program, sourceSets));
  }

  annotated(names: readonly string[]): JavaClass[] {
    return this.classes().filter((type) => type.annotation(...names));
  }

  /** What any module declares for a type of the same name, with whatever qualifier and arguments. */
  namesakesOf(key: DaggerKey): readonly Declaration[] {
    return this.byLabel().get(looseLabel(key)) ?? [];
  }

  private classesAt(paths: readonly string[]): JavaClass[] {
    return this.program.classesIn(paths.map((path) => this.program.fileAt(path)));
  }
}

export function looseLabel({ type }: DaggerKey): string {
  return type.kind === 'class' ? type.declaration.name : typeLabel(type);
}
