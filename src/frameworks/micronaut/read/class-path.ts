import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaFile } from '../../../languages/jvm/java-file';
import { isUninferred } from '../../../languages/jvm/kotlin/inference';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import { append, cached } from '../../../model/collections';
import type { Gap } from '../../../model/wiring';
import type { SourceSet } from '../../../workspace/types';
import { visibleFilesWhere } from '../../shared/jvm/class-path-queries';
import { standard } from '../../shared/jvm/jsr330';
import type { Definition } from '../model';
import { BEAN, IMPORT } from '../names';
import { REGISTERS, contextCallsIn } from './context-calls';
import { definitionsAsBean, definitionsIn } from './definitions';
import { elementTypeOf } from './points';
import { find, stereotypesOf } from './stereotypes';

const OBJECT = 'java.lang.Object';

/** The classes of some source sets that may be beans, tests among them. */
export function likelyBeansIn(program: JavaProgram, isInScope: (sourceSet: SourceSet) => boolean): JavaClass[] {
  const { index } = program;
  const mayMatter = (sourceSet: SourceSet): boolean => isInScope(sourceSet) || sourceSet.test;
  const users = index.filesUsingIn(mayMatter, 'io.micronaut', ...standard('inject'), 'jakarta.transaction');
  const composed = index
    .annotationTypes()
    .filter((type) =>
      stereotypesOf(type).some(({ type: meta }) => /^(io\.micronaut|(javax|jakarta)\.inject)\b/.test(meta.packageName)),
    );
  const marked =
    composed.length > 0 ? index.filesWhere({ annotation: composed.map(({ name }) => name) }, mayMatter) : [];
  const files = [...new Set([...users, ...marked])];
  const heirs = program
    .classesIn(files)
    .filter(
      ({ annotations, kind }) =>
        kind !== 'annotation' && annotations.some(({ type }) => type.annotation('java.lang.annotation.Inherited')),
    )
    .filter((one) => one.isAbstract || !one.sourceSet.test || definitionsIn(one).length > 0)
    .flatMap((one) => program.subclassesOf(one));
  const own = program.classesIn(files.filter(({ sourceSet }) => isInScope(sourceSet)));
  return [...new Set([...own, ...heirs.filter(({ sourceSet }) => isInScope(sourceSet))])];
}

/** The bean definitions that the workspace puts on one class path. */
export class ClassPath {
  readonly classes: readonly JavaClass[];
  readonly definitions: Definition[];
  /** Where code registers beans of unknown types. */
  readonly gaps: Gap[] = [];
  /** Kotlin factory members whose types were not worked out. */
  readonly uninferred: readonly Definition[];
  private readonly byType = new Map<string, Definition[]>();
  private readonly processed = new Map<SourceSet, boolean>();
  private readonly configurations: readonly JavaFile[];

  constructor(
    private readonly program: JavaProgram,
    readonly sourceSet: SourceSet,
  ) {
    this.classes = likelyBeansIn(program, (one) => sourceSet.visible.has(one));
    const imported = this.classes.flatMap((one) => one.annotation(IMPORT)?.classes('classes') ?? []);
    this.definitions = [
      ...this.classes.flatMap(definitionsIn),
      ...imported.filter((one) => one.isInWorkspace && definitionsIn(one).length === 0).flatMap(definitionsAsBean),
    ];
    for (const owner of program.classesIn(visibleFilesWhere(program, sourceSet, REGISTERS))) {
      const { singletons, gaps } = contextCallsIn(program, owner);
      this.definitions.push(...singletons);
      this.gaps.push(...gaps);
    }
    this.uninferred = this.definitions.filter(({ type }) => isUninferred(elementTypeOf(type) ?? type));
    for (const definition of this.definitions)
      for (const id of servedBy(definition)) append(this.byType, id, definition);
    this.configurations = visibleFilesWhere(program, sourceSet, { annotation: 'Configuration' }).filter(({ path }) =>
      path.endsWith('package-info.java'),
    );
  }

  /** Those that are exposed as a class, or are collections of it. */
  definitionsOf(wanted: JavaClass): readonly Definition[] {
    return this.byType.get(wanted.is(OBJECT) ? OBJECT : wanted.id) ?? [];
  }

  /** Why a definition may be absent for a reason that lies in its package or its build. */
  doubtAround({ element, factory, span }: Definition): string | undefined {
    if (!element || factory) return undefined;
    const { packageName, sourceSet } = this.program.fileAt(span.file);
    const configuration = this.configurations.find((one) => `${packageName}.`.startsWith(`${one.packageName}.`));
    if (configuration) return `the requirements of the package ${configuration.packageName} hold`;
    return this.isProcessed(sourceSet) ? undefined : `Micronaut's processor is run on ${sourceSet.project.name}`;
  }

  private isProcessed(sourceSet: SourceSet): boolean {
    return cached(
      this.processed,
      sourceSet,
      () =>
        sourceSet.libraries.some(({ name }) => name.startsWith('io.micronaut')) ||
        this.program.index.filesUsingIn(({ project }) => project === sourceSet.project, 'io.micronaut').length > 0,
    );
  }
}

/** The ids of the classes under which a lookup may find a definition. */
export function servedBy({ type, stereotypes, element }: Definition): Set<string> {
  const exposed = find(stereotypes, BEAN)?.classes('typed') ?? [];
  const item = element && elementTypeOf(type);
  const classes = [type, ...(item ? [item.kind === 'wildcard' ? item.bound : item] : [])].flatMap(
    (one) => classOf(one) ?? [],
  );
  return new Set(
    exposed.length > 0 ? exposed.map(({ id }) => id) : [OBJECT, ...classes.flatMap(withSupertypes).map(({ id }) => id)],
  );
}
