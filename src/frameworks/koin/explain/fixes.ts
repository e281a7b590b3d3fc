import { canNameIn } from '../../../languages/jvm/editing/names';
import { type NewCall, type NewExpression, code } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaType, classOf, isClass } from '../../../languages/jvm/types';
import type { Fix } from '../../../model/finding';
import { consumes, usualValueOf } from '../../shared/jvm/making';
import { labelOfType, stringQualifier } from '../keys';
import type { Definition, KoinModule, Qualifier, Request } from '../model';
import { ANNOTATIONS } from '../names';
import { marksOf } from '../read/annotated-definitions';
import type { Point } from '../rules/planner';
import type { Situation } from '../rules/wiring';

const MOST_IMPLEMENTATIONS = 3;
const VIEW_MODELS = ['androidx.lifecycle.ViewModel', 'androidx.lifecycle.AndroidViewModel'];

function imported(packageName: string, name: string, ...args: NewExpression[]): NewCall {
  return { kind: 'call', packageName, name, args };
}

/** Undefined for a qualifier that is no string. */
function named(qualifier: Qualifier): NewCall | undefined {
  return qualifier.label === stringQualifier(qualifier.value).label
    ? imported('org.koin.core.qualifier', 'named', code.constant(qualifier.value))
    : undefined;
}

export function loadModule({ java, application }: Situation, { name, packageName }: KoinModule): Fix[] {
  const list = application.events.flatMap((event) => (event.kind === 'load' && event.list) || []).at(-1);
  if (!list || packageName === undefined || !java.editing.isKotlin(list.file)) return [];
  return java.editing.addArgument(list, { kind: 'variable', name, packageName }).fix(`Load ${name}`);
}

/** For a module that the global container gets too late. */
export function loadEarlier({ java, application }: Situation, { consumer, span }: Point, module: KoinModule): Fix[] {
  const { name, packageName } = module;
  if (consumer.kind !== 'entry' || !application.isGlobal || packageName === undefined) return [];
  const load = imported('org.koin.core.context', 'loadKoinModules', { kind: 'variable', name, packageName });
  const editing = java.editing.isKotlin(span.file) ? java.editing.addStatementBefore(span, load) : undefined;
  return editing?.fix(`Load ${name} before this lookup`) ?? [];
}

/** `isSubtype` says that the definition's own type is one of the wanted type, which `bind` needs. */
export function addBinding({ java }: Situation, definition: Definition, type: JavaType, isSubtype: boolean): Fix[] {
  const { isStatement, span } = definition;
  const wanted = classOf(type);
  if (!isStatement || !wanted || wanted.typeParameters.length > 0) return [];
  const literal: NewExpression = { kind: 'class', type: wanted.rawType, isKotlinClass: true };
  const call = isSubtype
    ? imported('org.koin.dsl', 'bind', literal)
    : imported('org.koin.dsl', 'binds', code.call(undefined, 'arrayOf', literal));
  const { type: own = type } = definition.body();
  return java.editing.addToChain(span, call).fix(`Bind the definition of ${labelOfType(own)} to ${wanted.name}`);
}

/** Corrects a misspelt name, or adds one to a `get()` that has none. */
export function replaceQualifier(
  { java }: Situation,
  request: Request,
  wanted: Qualifier | undefined,
  isNear: boolean,
): Fix[] {
  const { qualifier, span, via, parameters } = request;
  const call = wanted && named(wanted);
  if (!call) return [];
  const title = `Ask for ${wanted.label}`;
  if (qualifier?.span && isNear)
    return java.editing.replaceExpression(qualifier.span, code.constant(wanted.value)).fix(title);
  const isPlainCall = !qualifier && !parameters && via === 'lookup' && java.editing.isKotlin(span.file);
  return isPlainCall ? java.editing.addArgument(span, call).fix(title) : [];
}

/** Defines the class itself or one that implements it: beside the consumer's definition, or else last in a module. */
export function addDefinition(
  situation: Situation,
  { request: { qualifier }, consumer }: Point,
  type: JavaType,
): Fix[] {
  const { java, registry } = situation;
  const wanted = classOf(type);
  const name = qualifier && named(qualifier);
  if (!wanted || (qualifier && !name) || wanted.typeParameters.length > 0) return [];
  const defined = registry.all().map(({ definition }) => definition);
  const classes = (wanted.isInWorkspace ? [wanted, ...java.subclassesOf(wanted)] : [])
    .filter((one) => isBuildable(one) && situation.view.visible.has(one.sourceSet) && !consumes(one, wanted))
    .filter((one) => qualifier !== undefined || !defined.some((definition) => definition.body().made === one))
    .slice(0, MOST_IMPLEMENTATIONS);

  if (consumer.source && !consumer.source.isStatement && !qualifier) {
    return classes
      .filter((one) => !marksOf(one))
      .flatMap((one) =>
        java.editing
          .addAnnotation(one.nameSpan, code.annotation(`${ANNOTATIONS}.Single`))
          .fix(`Annotate ${one.name} with @Single`),
      );
  }
  const anchors = [consumer.source, ...defined.toReversed()].filter(
    (one): one is Definition => one?.isStatement === true && !one.scope && one.conditions.length === 0,
  );
  const write = (made: JavaClass, body: NewExpression): Fix[] => {
    const anchor = anchors.find(({ span }) => canNameIn(java.fileAt(span.file).outsideClasses, made));
    const keyword = keywordFor(situation, made);
    const args = [...(name ? [name] : []), { kind: 'lambda', parameters: [], body } as const];
    const statement = { ...keyword, args, typeArguments: made === wanted ? undefined : [wanted.rawType] };
    const what = made === wanted ? wanted.name : `${wanted.name} as ${made.name}`;
    return anchor
      ? java.editing.addStatementAfter(anchor.span, statement).fix(`Define ${what} in ${anchor.module?.name}`)
      : [];
  };
  const usual = usualValueOf(wanted);
  return [...(usual ? write(wanted, usual) : []), ...classes.flatMap((one) => write(one, makingOf(one)))];
}

function isBuildable(one: JavaClass): boolean {
  if (one.has('object')) return !one.has('companion');
  const isOpen = one.constructors.some(({ visibility }) => visibility === 'public');
  return one.kind === 'class' && !one.isAbstract && !one.isInner && one.typeParameters.length === 0 && isOpen;
}

function keywordFor({ dialect }: Situation, made: JavaClass): NewCall {
  if (!made.isSubclassOf(...VIEW_MODELS)) return code.call(undefined, 'single');
  return imported(dialect.isVersion4 ? 'org.koin.core.module.dsl' : 'org.koin.androidx.viewmodel.dsl', 'viewModel');
}

function makingOf(made: JavaClass): NewExpression {
  if (made.has('object')) return { kind: 'static-field', owner: made.rawType, name: 'INSTANCE' };
  const constructor = made.constructors.find((one) => one.has('primary')) ?? made.constructors[0];
  const parameters = constructor?.parameters ?? [];
  const needed = parameters.slice(0, parameters.findLastIndex(({ syntax }) => !syntax.defaultValue) + 1);
  const lookups = needed.map(({ type, syntax }) => {
    if (isClass(type, 'kotlin.Lazy')) return 'inject';
    return isClass(type, 'java.util.List') ? 'getAll' : syntax.type.isNullable ? 'getOrNull' : 'get';
  });
  return code.construct(made.rawType, ...lookups.map((name) => code.call(undefined, name)));
}
