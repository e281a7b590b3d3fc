import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { typeLabel } from '../../../languages/jvm/types';
import { groupBy, lazy } from '../../../model/collections';
import type { SourceSet } from '../../../workspace/types';
import type { DaggerKey, Declaration } from '../model';
import { declarationsOf } from './modules';
import { MODULE, ROOT_COMPONENT, SUBCOMPONENT } from '../names';

/** Matches the text of every file that can declare a binding or a component. */
export const USES_DAGGER = /\bdagger\.|\bandroidx\.hilt\./;

/** The workspace's modules and components. */
export class Catalogue {
  readonly classes: readonly JavaClass[];
  readonly modules: readonly JavaClass[];
  readonly roots: readonly JavaClass[];
  readonly subcomponents: readonly JavaClass[];
  private readonly byLabel = lazy(() => groupBy(this.modules.flatMap(declarationsOf), ({ key }) => looseLabel(key)));

  constructor(readonly program: JavaProgram) {
    this.classes = program.classesMentioning(USES_DAGGER);
    this.modules = this.annotated(MODULE);
    this.roots = this.annotated(ROOT_COMPONENT);
    this.subcomponents = this.annotated(SUBCOMPONENT);
  }

  annotated(names: readonly string[]): JavaClass[] {
    return this.classes.filter((type) => type.annotation(...names));
  }

  injectablesOf(sourceSet: SourceSet): JavaClass[] {
    return this.program
      .filesMentioning(/@[\w.]*(Inject|AssistedFactory)\b/)
      .filter((file) => file.sourceSet === sourceSet)
      .flatMap((file) => file.allClasses());
  }

  /** What any module declares for a type of the same name, with whatever qualifier and arguments. */
  namesakesOf(key: DaggerKey): readonly Declaration[] {
    return this.byLabel().get(looseLabel(key)) ?? [];
  }
}

export function looseLabel({ type }: DaggerKey): string {
  return type.kind === 'class' ? type.declaration.name : typeLabel(type);
}
