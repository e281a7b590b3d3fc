import type { Editing } from '../../../languages/jvm/editing';
import { camelCase, canName, nameForKey } from '../../../languages/jvm/editing/names';
import { type NewCall, type NewExpression, code } from '../../../languages/jvm/editing/new-code';
import { isAssignable, methodsOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { type JavaType, classOf, isClass } from '../../../languages/jvm/types';
import type { Fix } from '../../../model/finding';
import { makingOf, mockOf, realOnesFirst } from '../../shared/jvm/making';
import type { BindingElement } from '../model';
import { ASSISTED, type GuiceKey, classesIn } from '../keys';
import { PROVIDES, implementationsOf, isConstructible, providerClassesOf, unmarkedMethodsOf } from './candidates';
import { addInject, replaceInject } from './edits';
import type { MissingBinding } from './missing';
import {
  type ModulePlace,
  type StatementWriter,
  annotationOf,
  keyCall,
  modulePlaces,
  typeLiteral,
} from './module-editor';
import type { NearMatch } from './near-matches';

const PLACEHOLDERS: ReadonlyMap<string, NewExpression> = new Map([
  ['java.lang.String', code.constant('')],
  ['java.lang.Integer', code.constant(0)],
  ['java.lang.Long', code.constant(0, 'long')],
  ['java.lang.Double', code.constant(0, 'double')],
  ['java.lang.Float', code.constant(0, 'float')],
  ['java.lang.Boolean', code.constant(false)],
]);

/** What can follow `bind(…)`. */
interface Target {
  readonly label: string;
  readonly call: NewCall;
  /** The class of the project that it names. Without one, it is a placeholder. */
  readonly named: readonly JavaClass[];
}

/** The ways to give a point a binding, best first. */
export class MissingFixes {
  private readonly program: JavaProgram;
  private readonly editing: Editing;
  private readonly key: GuiceKey;
  private readonly declaration?: JavaClass;

  constructor(private readonly missing: MissingBinding) {
    this.program = missing.found.analysis.program;
    this.editing = this.program.editing;
    this.key = missing.point.key;
    this.declaration = classOf(this.key.type);
  }

  all(matches: readonly NearMatch[], elsewhere: readonly BindingElement[]): Fix[] {
    const { cause, point, home } = this.missing;
    if (cause === 'not-convertible' || this.key.qualifier?.declaration.is(ASSISTED)) return [];
    const hidden = home.banned.get(this.key.id);
    if (hidden) return hidden.home.isPrivate && hidden.element ? this.expose(hidden.element) : [];
    if (point.answer) return this.completeBinding();
    const isValue = this.declaration?.packageName.startsWith('java.') ?? false;
    const adopted = (isLikely: boolean): Fix[] =>
      matches
        .filter(({ isMisspelt }) => (isValue || isMisspelt === true) === isLikely)
        .flatMap((one) => this.adopt(one));
    const prefersMethods = isValue && this.places([])[0]?.hasOnlyMethods;
    return [
      ...this.markMethods(),
      ...this.mendClass(),
      ...this.mock(),
      ...elsewhere.flatMap((binding) => this.install(binding)),
      ...adopted(true),
      ...(prefersMethods ? this.provide() : []),
      ...this.bind(),
      ...adopted(false),
      ...(prefersMethods ? [] : this.provide()),
    ];
  }

  private markMethods(): Fix[] {
    return unmarkedMethodsOf(this.missing).flatMap(({ owner, name, nameSpan }) =>
      this.editing.addAnnotation(nameSpan, code.annotation(PROVIDES)).fix(`Add @Provides to ${owner.name}.${name}`),
    );
  }

  /** Makes the class one that Guice can construct. */
  private mendClass(): Fix[] {
    const { missing, declaration, editing, program } = this;
    const { cause, point } = missing;
    const { dialect } = missing.found.analysis;
    if (point.variable && isClass(this.key.type, 'javax.inject.Provider', 'jakarta.inject.Provider')) {
      const [own] = editing
        .changePackage(point.variable.syntax.type.span, ['javax.inject', 'jakarta.inject'], 'com.google.inject')
        .fix("Use Guice's own Provider");
      return own ? [{ ...own, edits: own.edits.slice(0, 1) }] : replaceInject(program, point.variable, dialect);
    }
    if (!declaration?.isInWorkspace) return [];
    if (cause === 'inner' && !declaration.isLocal) {
      const title = editing.isKotlin(declaration.span.file)
        ? `Remove inner from ${declaration.name}`
        : `Make ${declaration.name} static`;
      return editing.makeStatic(declaration).fix(title);
    }
    if (!cause.endsWith('constructor') && cause !== 'inject-required') return [];
    return declaration.constructors.flatMap((constructor) =>
      dialect.ignoredInjectOn(constructor)
        ? replaceInject(program, constructor, dialect)
        : addInject(program, constructor, dialect, point.variable?.owner),
    );
  }

  /** For a test whose own module binds mocks already. */
  private mock(): Fix[] {
    const { program, key } = this;
    const bind = keyCall('bind', key);
    const [place] = this.places([]);
    if (!bind || !place || !program.workspace.sourceSetOf(place.file).test) return [];
    const usesMocks = program.index.fileUses(program.fileAt(place.file), 'org.mockito', 'io.mockk');
    const mock = usesMocks ? mockOf(program, place.file, key.type) : undefined;
    return mock
      ? place
          .add((...at) => code.call(bind(...at), 'toInstance', mock))
          .fix(`Bind ${key.label} to a mock in ${place.name}`)
      : [];
  }

  private install({ module }: BindingElement): Fix[] {
    const declaration = module?.declaration;
    if (!declaration || declaration.isLocal) return [];
    const instance = instanceOf(declaration);
    if (!instance) return [];
    const list = this.places([declaration]).find((place) => place.list)?.list;
    return list
      ? list(instance).fix(`Add ${declaration.name} to the injector's modules`)
      : this.inModule(`Install ${declaration.name}`, [declaration], (binder) => code.call(binder, 'install', instance));
  }

  private expose(binding: BindingElement): Fix[] {
    const call = keyCall('expose', this.key);
    const [place] = binding.module?.declaration?.isSubclassOf('com.google.inject.PrivateModule')
      ? modulePlaces(this.program, [binding])
      : [];
    return place && call ? place.add(call).fix(`Expose ${this.key.label} from ${place.name}`) : [];
  }

  private bind(): Fix[] {
    const { key, declaration, missing } = this;
    const [element] =
      key.type.kind === 'class' && isClass(key.type, 'java.util.Optional', 'java.util.Set') && !key.qualifier
        ? key.type.args
        : [];
    if (element && element.kind !== 'wildcard') {
      const [binderClass, method] = isClass(key.type, 'java.util.Set')
        ? ['Multibinder', 'newSetBinder']
        : ['OptionalBinder', 'newOptionalBinder'];
      return this.inModule(`Declare ${key.label}`, [], (binder = code.call(undefined, 'binder')) =>
        code.callStatic(`com.google.inject.multibindings.${binderClass}`, method, binder, typeLiteral(element)),
      );
    }
    const bind = keyCall('bind', key);
    if (!bind) return [];
    if (missing.cause === 'explicit-required' && !key.qualifier && declaration && isConstructible(missing, declaration))
      return this.inModule(`Bind ${key.label}`, [], bind);
    return this.targets().flatMap(({ label, call, named }) =>
      this.inModule(`Bind ${key.label} to ${label}`, named, (...at) => ({ ...call, receiver: bind(...at) })).map(
        (fix) => ({ ...fix, isPlaceholder: named.length === 0 }),
      ),
    );
  }

  /** `bind(Interface.class)` with no target. */
  private completeBinding(): Fix[] {
    const { span } = this.missing.point;
    const file = this.program.fileAt(span.file);
    return this.targets()
      .filter(({ named }) => named.every((one) => canName(file, one)))
      .flatMap(({ label, call, named }) =>
        this.editing
          .addToChain(span, call, ['in', 'asEagerSingleton'])
          .fix(`Bind ${this.key.label} to ${label}`)
          .map((fix) => ({ ...fix, isPlaceholder: named.length === 0 })),
      );
  }

  private targets(): Target[] {
    const { key, declaration, missing } = this;
    const target = (label: string, method: string, argument: NewExpression, ...named: JavaClass[]): Target => ({
      label,
      call: code.call(undefined, method, argument),
      named,
    });
    const placeholder = PLACEHOLDERS.get(declaration?.qualifiedName ?? '');
    if (placeholder) return [target('a value', 'toInstance', placeholder)];
    const existing = [
      ...providerClassesOf(missing).map((one) => target(one.name, 'toProvider', code.classLiteral(one.rawType), one)),
      ...realOnesFirst(implementationsOf(missing)).map((one) =>
        target(one.name, 'to', typeLiteral(this.typeOfImplementation(one)), one),
      ),
    ];
    if (existing.length > 0 || !this.isEmptyInterface()) return existing;
    const anonymous = { kind: 'anonymous', type: key.type, isInterface: true } as const;
    // A binding that is there may have a scope, which an instance cannot have.
    return [
      missing.point.answer
        ? target('an anonymous class', 'toProvider', {
            kind: 'lambda',
            type: 'com.google.inject.Provider',
            parameters: [],
            body: anonymous,
          })
        : target('an anonymous class', 'toInstance', anonymous),
    ];
  }

  private provide(): Fix[] {
    const { key, declaration, missing } = this;
    const module = this.places([]).find((place) => place.declaration)?.declaration;
    if (!module || !declaration || unmarkedMethodsOf(missing).length > 0) return [];
    const placeholder = PLACEHOLDERS.get(declaration.qualifiedName);
    const making = placeholder ? { result: placeholder } : makingOf(key.type, module);
    const qualifier = key.qualifier && annotationOf(key.qualifier, missing.point.variable);
    if (!making || (key.qualifier && !qualifier)) return [];
    return this.editing
      .addMethod(module, {
        ...making,
        annotations: [code.annotation(PROVIDES), ...(qualifier ? [qualifier] : [])],
        name: camelCase('provide', nameForKey(key.type, qualifier)),
        returns: missing.point.variable?.type.kind === 'primitive' ? missing.point.variable.type : key.type,
      })
      .fix(`Add a provider method for ${key.label} to ${module.name}`)
      .map((fix) => ({ ...fix, isPlaceholder: placeholder !== undefined }));
  }

  /** Has the point ask for a key that is bound. */
  private adopt({ binding: { key: bound, maker }, difference }: NearMatch): Fix[] {
    const { variable, deferred } = this.missing.point;
    if (!variable) return [];
    const file = this.program.fileAt(variable.span.file);
    if (!classesIn(bound).every((one) => canName(file, one))) return [];
    const title = `Ask for ${bound.label} instead`;
    if (difference === 'type') {
      const isRaw =
        bound.type.kind === 'class' && bound.type.args.length < bound.type.declaration.typeParameters.length;
      const isUsed = this.program.index.codeWhere({ names: variable.name }, [variable.owner]).length > 0;
      const breaksUses = isUsed && !isAssignable(bound.type, this.key.type);
      return deferred || isRaw || breaksUses ? [] : this.editing.changeType(variable, bound.type).fix(title);
    }
    const [written] = this.missing.found.analysis.dialect.qualifiersOn(variable);
    const wanted = bound.qualifier && annotationOf(bound.qualifier, maker);
    if (bound.qualifier && !wanted) return [];
    // The point keeps its own kind of @Named.
    const isKin = written && wanted && this.key.qualifier?.family === bound.qualifier?.family;
    return this.editing
      .setQualifier(variable, written, isKin ? { ...wanted, type: written.type.rawType } : wanted)
      .fix(title);
  }

  /** A generic class is taken to pass its type arguments on. */
  private typeOfImplementation(declaration: JavaClass): JavaType {
    const { type } = this.key;
    return type.kind === 'class' && type.args.length === declaration.typeParameters.length
      ? { ...type, declaration }
      : declaration.rawType;
  }

  private isEmptyInterface(): boolean {
    const { declaration } = this;
    return (
      declaration !== undefined &&
      declaration.isInWorkspace &&
      declaration.isInterface &&
      !declaration.has('sealed') &&
      declaration.isHierarchyKnown &&
      !methodsOf(declaration).some(({ isAbstract }) => isAbstract)
    );
  }

  private inModule(title: string, classes: readonly JavaClass[], write: StatementWriter): Fix[] {
    for (const place of this.places(classes)) {
      const fixes = place.add(write).fix(`${title} in ${place.name}`);
      if (fixes.length > 0) return fixes;
    }
    return [];
  }

  /** The modules whose code can name the key and some more classes; those in the key's package first. */
  private places(classes: readonly JavaClass[]): ModulePlace[] {
    const { program } = this;
    const { home, found } = this.missing;
    const named = [...classesIn(this.key), ...classes].filter(({ isInWorkspace }) => isInWorkspace);
    const isNear = ({ declaration }: ModulePlace): number =>
      Number(declaration !== undefined && declaration.packageName === named.at(-1)?.packageName);
    // What a test lacks is added to the test.
    const isOwn = ({ file }: ModulePlace): number => Number(program.workspace.sourceSetOf(file).test);
    return home.chain.flatMap((environment) =>
      modulePlaces(program, environment.elements, environment.parent ? undefined : found.record)
        .filter(({ file }) => program.isSource(file) && named.every((one) => canName(program.fileAt(file), one)))
        .sort((a, b) => isOwn(b) - isOwn(a) || isNear(b) - isNear(a)),
    );
  }
}

/** A new object of a module's class, or the one of a Kotlin `object`. */
function instanceOf(module: JavaClass): NewExpression | undefined {
  if (module.constructors.some(({ parameters, visibility }) => parameters.length === 0 && visibility !== 'private'))
    return code.construct(module.rawType);
  const sole = module.fields.find(({ name, isStatic }) => name === 'INSTANCE' && isStatic);
  return sole && { kind: 'static-field', owner: module.rawType, name: sole.name };
}
