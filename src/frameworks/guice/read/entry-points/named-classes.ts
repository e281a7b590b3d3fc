import { SAME_DATA } from '../../../../db/equality';
import { type Pausing, query } from '../../../../db/query';
import type { Expression } from '../../../../evaluator/code';
import { expressionsIn } from '../../../../evaluator/parts';
import type { CodePattern } from '../../../../languages/jvm/index/questions';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type JavaProgram, javaProgram } from '../../../../languages/jvm/program';
import type { JavaForm } from '../../../../languages/jvm/syntax/forms';
import { append } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import type { SourceSet } from '../../../../workspace/types';
import { type ClassRef, requireClass } from '../../../shared/jvm/declaration-refs';
import { keyOf } from '../../keys';
import { type Element, type Use, allElements } from '../../model';
import type { FoundInjector } from '../analysis';
import type { InjectorRef } from './injector-refs';
import { bindingFiles } from './modules';
import { classesInSettings } from './settings-files';

const MAY_ASK_FOR_COMPUTED_CLASS: CodePattern = {
  calls: { name: 'getInstance', on: '*njector', firstArgument: ['variable', 'other'] },
};

/**
 * A program that asks its injector for computed classes may build any class that its code or settings name. Which modules go with
 * such a class is not known, so it is checked against all of them.
 */
export interface NamedClassesRef {
  readonly kind: 'named-classes';
  readonly name: string;
  readonly host: InjectorRef;
  /** The other injectors of the host's class, any of which may be the one that is asked. */
  readonly siblings: readonly InjectorRef[];
  readonly classes: readonly ClassRef[];
}

/** `checkedClasses` gives the ids of those that some injector has already. */
export function* namedClassesRefs(
  program: JavaProgram,
  injectors: readonly InjectorRef[],
  checkedClasses: () => Pausing<ReadonlySet<string>>,
): Pausing<NamedClassesRef[]> {
  const applications = injectors.filter(({ role }) => role === 'application');
  const askers = applications.length > 0 ? askingSourceSets(program) : [];
  const hosts = applications
    .map((host) => ({ host, visible: requireClass(program, host.owner).sourceSet.visible }))
    .filter(({ visible }) => askers.some((asker) => visible.has(asker)))
    .sort((a, b) => b.visible.size - a.visible.size);
  if (hosts.length === 0) return [];

  const checked = yield* checkedClasses();
  const byHost = new Map<InjectorRef, ClassRef[]>();
  for (const [id, { file }] of program.db.get(namedClasses)) {
    const sourceSet = program.workspace.sourceSetOf(file);
    const host = hosts.find(({ visible }) => visible.has(sourceSet))?.host;
    if (host && !checked.has(id)) append(byHost, host, { file, id });
  }
  return Array.from(byHost, ([host, classes]) => ({
    kind: 'named-classes',
    name: `Classes that ${host.name} may load`,
    host,
    siblings: applications.filter((other) => other !== host && other.owner.id === host.owner.id),
    classes,
  }));
}

export function namedClassesInjector(
  host: FoundInjector,
  siblings: readonly FoundInjector[],
  { name, classes }: NamedClassesRef,
): FoundInjector | undefined {
  const { program } = host.analysis;
  const places = program.db.get(namedClasses);
  const uses = classes.flatMap((ref): Use[] => {
    const [declaration, span] = [requireClass(program, ref), places.get(ref.id)?.namedAt];
    if (!span || isMadeByModule(declaration, host) || !isInjectable(declaration, host)) return [];
    const key = keyOf(declaration.rawType);
    return [{ kind: 'lookup', key, builds: true, span, demand: 'possible', caller: nameOf(span.file) }];
  });
  if (uses.length === 0) return undefined;
  const { span } = host.record;
  const elements = [host, ...siblings].flatMap(({ record }) => record.elements);
  const open: Element = {
    kind: 'gap',
    bindingGap: { kind: 'modules', gap: { reason: 'the class is chosen at run time', span } },
    span,
    when: [],
  };
  return {
    ...host,
    id: `${host.id} by name`,
    name,
    role: 'library',
    record: {
      span,
      stage: 'TOOL',
      demand: 'possible',
      elements: [
        open,
        ...allElements(elements)
          .filter((element) => element.kind === 'gap')
          .map(widened),
      ],
      uses,
    },
  };
}

/** The graph lacks the host's own bindings, so an unread key is not narrowed to those that a class can be. */
function widened(element: Extract<Element, { kind: 'gap' }>): Element {
  const { bindingGap } = element;
  if (bindingGap.kind !== 'key') return element;
  return { ...element, bindingGap: { ...bindingGap, key: { ...bindingGap.key, isRaw: false } } };
}

/** Those whose production code asks an injector for a class that is in a variable, or is loaded by name. */
function askingSourceSets(program: JavaProgram): SourceSet[] {
  const { index } = program;
  const asks = (part: Expression): boolean =>
    part.kind === 'invoke' &&
    part.name === 'getInstance' &&
    part.args.some(isComputedClass) &&
    index.has(part.span, MAY_ASK_FOR_COMPUTED_CLASS);
  return index
    .codeWhere(MAY_ASK_FOR_COMPUTED_CLASS, program.classesIn(index.productionFilesWhere(MAY_ASK_FOR_COMPUTED_CLASS)))
    .filter((code) => expressionsIn(program.bodyOf(code) ?? [], true).some(asks))
    .map(({ owner }) => owner.sourceSet);
}

/** A name with a capital is a constant's. */
function isComputedClass(argument: Expression): boolean {
  if (argument.kind === 'intrinsic')
    return (argument.form as JavaForm).kind === 'typed' && argument.operands.some(isComputedClass);
  if (argument.kind !== 'invoke') return argument.kind === 'name' && /^\p{Ll}/u.test(argument.name);
  const { name, target } = argument;
  return name === 'forName' || name === 'loadClass' || (target?.kind === 'invoke' && isComputedClass(target));
}

/** By id, the production classes with `@Inject` that another file names: each with its file, and the first such place. */
const namedClasses = query(
  'Guice named classes',
  (db) => {
    const { index } = javaProgram(db);
    const places = new Map<string, { readonly file: string; readonly namedAt: Span }>();
    const inCode = index.filesWithClassesAsData().map((file) => file.classesAsData());
    for (const [name, namedAt] of [...classesInSettings(db), ...inCode].flatMap((mentions) => [...mentions])) {
      for (const file of index.filesDeclaring(name)) {
        if (file.sourceSet.test || file.path === namedAt.file || !nameOf(file.path).startsWith(`${name}.`)) continue;
        if (!index.fileHas(file, { names: 'Inject' }) || index.fileHas(file, { names: 'Assisted*' })) continue;
        const id = file.classNamed(name)?.id;
        if (id && !places.has(id)) places.set(id, { file: file.path, namedAt });
      }
    }
    return places;
  },
  { equals: (old, fresh) => SAME_DATA.equals([...old], [...fresh]) },
);

/** Then its `@Inject` may never be used. */
function isMadeByModule({ name, rawType }: JavaClass, { analysis: { program, catalogue } }: FoundInjector): boolean {
  return (
    bindingFiles(program, name).some((file) => program.index.fileHas(file, { constructs: name })) ||
    catalogue.bindingsOf(keyOf(rawType)).length > 0
  );
}

function isInjectable(declaration: JavaClass, { analysis: { inspector } }: FoundInjector): boolean {
  const constructor = inspector.constructorOf(declaration);
  if (typeof constructor === 'string') return false;
  const { dependencies, problems } = inspector.construction(declaration.rawType, constructor);
  return dependencies.length > 0 && problems.length === 0;
}
