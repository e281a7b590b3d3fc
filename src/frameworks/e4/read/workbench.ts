import { unknown } from '../../../evaluator/values';
import type { Root } from '../../../graph/wiring';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf } from '../../../languages/jvm/types';
import { malformed } from '../../../languages/markup/problems';
import { cached, groupBy, uniqueBy } from '../../../model/collections';
import { ALWAYS } from '../../../model/condition';
import { spanId } from '../../../model/span';
import type { Container, Demand } from '../../../model/wiring';
import { INJECT } from '../../shared/jvm/jsr330';
import { type Declared, malformedFile, readDescriptors } from './descriptor-files';
import { type Entry, type Node, type Run, newRun } from '../model';
import { CONTEXT_FUNCTION, EXECUTE, FRAMEWORK } from '../names';
import { isCallback } from '../rules/platform';
import type { Explorer } from './explorer';
import { injectedFields, isConstructible, keyOfName, markedMethods } from './requests';

const INJECTING_PACKAGES = ['javax.inject', 'jakarta.inject', 'org.eclipse.e4'];

/**
 * The container of all that runs in contexts whose making is not in the workspace. Which context an object gets depends on what the
 * user does, so a value that any production code sets counts for every point. `taken` holds the ids of the classes of the other containers.
 */
export function readWorkbench(
  explorer: Explorer,
  runs: readonly Run[],
  taken: ReadonlySet<string>,
): { container: Container; roots: Root<Node>[] } | undefined {
  const { java, workbench } = explorer;
  const { home, contributions, declared, mentioned, problems } = readDescriptors(java);
  const isWanted = (declaration: JavaClass): boolean => home !== undefined || !taken.has(declaration.id);
  const belongs = (one: JavaClass): boolean =>
    usesE4(one) || (home !== undefined && one.sourceSet.project.build === 'osgi');
  // Without a model, only a project that makes no contexts of its own has classes that wait for a workbench.
  const mayWait = home !== undefined || taken.size === 0;
  const others = java
    .classesIn(mayWait ? java.index.filesUsing(...INJECTING_PACKAGES) : [])
    .filter((one) => !one.sourceSet.test && !one.isAbstract && !taken.has(one.id) && belongs(one) && isInjected(one));
  const callers = runs.filter(({ postponed }) => postponed.some(({ target }) => isWanted(target)));
  const [place = callers[0]?.code?.owner] = [...contributions, ...others];
  // With no workbench, a plugin.xml may be any other tool's.
  explorer.notices.push(...problems.filter(({ span }) => place ?? span.file.endsWith('.e4xmi')).map(malformed));
  if (!place) return undefined;

  const name = home?.split('/').slice(-2).join('/') ?? 'e4 classes with no application';
  const run = newRun(name);
  run.malformedFiles.push(...problems.map((problem) => malformedFile(java, problem)));
  const entryOf = ({ name: key, span, implementation }: Declared): Entry => {
    const value = implementation?.isSubclassOf(CONTEXT_FUNCTION)
      ? explorer.runtime.someObject(implementation)
      : unknown('the platform supplies it', span, implementation?.rawType);
    return {
      name: key,
      key: keyOfName(java, key, implementation ?? place),
      value,
      span,
      when: ALWAYS,
      context: workbench,
    };
  };
  run.bindings.push(...runs.flatMap(({ bindings }) => bindings));
  run.entries.push(
    ...uniqueBy(
      runs.flatMap(({ entries }) => entries),
      (entry) => `${entry.name} ${spanId(entry.span)}`,
    ).map((entry) => ({ ...entry, context: workbench })),
    ...uniqueBy(declared, (one) => `${one.name} ${one.implementation?.id ?? ''}`).map(entryOf),
  );
  for (const entry of run.entries) workbench.add(entry);
  explorer.assumed = assumptions(java, runs, mentioned, entryOf);

  explorer.place = place;
  const resolver = explorer.resolverOf(run);
  const scope = { context: workbench };
  const demand: Demand = home === undefined ? 'none' : 'possible';
  const rootsOf = (declaration: JavaClass): Root<Node>[] => {
    const { injector } = resolver;
    const isMade = contributions.includes(declaration) || isConstructible(declaration);
    const binding = isMade
      ? injector.make(declaration, scope)
      : injector.inject(declaration, scope, explorer.runtime.someObject(declaration));
    for (const method of markedMethods(declaration, isCallback)) {
      const isCheck = method.annotations.some((one) => one.name === 'CanExecute') && !method.annotation(EXECUTE);
      binding.points.push(...injector.invoke([method], declaration, scope, undefined, isCheck ? 'none' : undefined));
    }
    return [{ binding, demand: usesE4(declaration) || contributions.includes(declaration) ? demand : 'none' }];
  };
  const roots = [
    ...[...new Set([...contributions, ...others])].flatMap(rootsOf),
    ...callers.map(({ root, postponed }) => ({
      binding: {
        ...root,
        points: postponed.filter(({ target }) => isWanted(target)).map((one) => one.inject(resolver)),
      },
      demand,
    })),
    ...run.entries
      .filter(({ key }) => key.declaredAt)
      .map((entry) => ({ binding: resolver.nodeOf(entry, scope), demand })),
  ];
  const span = home === undefined ? undefined : { file: home, start: 0, end: 0 };
  const gaps = [{ reason: 'the platform and other bundles fill its contexts too', span }];
  return {
    container: {
      id: 'e4:workbench',
      name,
      framework: FRAMEWORK,
      span,
      role: home === undefined ? 'library' : 'application',
      gaps,
    },
    roots,
  };
}

/** A computed key may be a class that an extension names; an object's own class may be any that production code makes objects of. */
function assumptions(
  java: JavaProgram,
  runs: readonly Run[],
  mentioned: readonly Declared[],
  entryOf: (declared: Declared) => Entry,
): Explorer['assumed'] {
  const named = groupBy(runs.some(({ computedKeys }) => computedKeys.length > 0) ? mentioned : [], ({ name }) => name);
  const span = runs.find(({ keyedByClass }) => keyedByClass)?.keyedByClass;
  const known = new Map<string, Entry[]>();
  return ({ name = '', type, isNamed }) =>
    cached(known, name, () => {
      const implementation = isNamed ? undefined : classOf(type);
      const found =
        named.get(name) ??
        (span && implementation && hasObjects(java, implementation) ? [{ name, span, implementation }] : []);
      return found.map((one) => ({ ...entryOf(one), isAssumed: true }));
    });
}

function hasObjects({ index }: JavaProgram, declaration: JavaClass): boolean {
  if (!declaration.isInWorkspace || declaration.isAbstract) return false;
  const { kind, name } = declaration;
  const making = [
    { constructs: name },
    { classLiteral: name, calls: { name: 'make', firstArgument: ['class-literal'] } },
  ] as const;
  return kind === 'enum' || index.codeWhere(making).some(({ owner }) => !owner.sourceSet.test);
}

function usesE4({ definition }: JavaClass): boolean {
  return definition?.file?.imports.some(({ name }) => name.startsWith('org.eclipse.e4.')) ?? false;
}

function isInjected(declaration: JavaClass): boolean {
  return (
    injectedFields(declaration).length > 0 ||
    declaration.constructors.some((one) => one.annotation(...INJECT)) ||
    markedMethods(declaration, (method) => method.annotation(...INJECT) ?? isCallback(method)).length > 0
  );
}
