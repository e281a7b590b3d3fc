import { isAssignable, methodsOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { type JavaType, classOf, isClass, qualifiedLabel } from '../../../languages/jvm/types';
import type { Fix } from '../../../model/finding';
import type { BindingElement } from '../model';
import { ASSISTED, type GuiceKey, classesIn } from '../keys';
import { addInject, fixOf, replaceInject } from './edits';
import type { MissingBinding } from './missing';
import { type ModulePlace, type StatementWriter, keyCall, modulePlaces, typeLiteral } from './module-editor';
import type { NearMatch } from './near-matches';

const IMPLEMENTATION_LIMIT = 5;

const PLACEHOLDERS: Readonly<Record<string, string>> = {
  String: '""',
  Integer: '0',
  Long: '0L',
  Double: '0.0',
  Float: '0f',
  Boolean: 'false',
};

/** The ways to give a point a binding, best first. */
export class MissingFixes {
  private readonly program: JavaProgram;
  private readonly key: GuiceKey;
  private readonly declaration?: JavaClass;

  constructor(private readonly missing: MissingBinding) {
    this.program = missing.found.analysis.program;
    this.key = missing.point.key;
    this.declaration = classOf(this.key.type);
  }

  all(matches: readonly NearMatch[], elsewhere: readonly BindingElement[]): Fix[] {
    const { cause, point, home } = this.missing;
    if (cause === 'not-convertible' || this.key.qualifier?.declaration.is(ASSISTED)) return [];
    const hidden = home.banned.get(this.key.id);
    if (hidden) return hidden.home.isPrivate && hidden.element ? this.expose(hidden.element) : [];
    if (point.answer) return this.completeBinding();
    const near = matches.flatMap((match) => this.adopt(match));
    const isValue = this.declaration?.packageName.startsWith('java.') ?? false;
    return [
      ...this.mendClass(),
      ...elsewhere.flatMap((binding) => this.install(binding)),
      ...(isValue ? near : []),
      ...this.bind(),
      ...(isValue ? [] : near),
      ...this.provide(),
    ];
  }

  /** Makes the class one that Guice can construct. */
  private mendClass(): Fix[] {
    const {
      missing: {
        cause,
        point: { variable },
        found,
      },
      declaration,
    } = this;
    const { dialect } = found.analysis;
    if (variable && isClass(this.key.type, 'javax.inject.Provider', 'jakarta.inject.Provider')) {
      const { span } = variable.syntax.type as { span?: typeof variable.span };
      const standards = ['javax.inject', 'jakarta.inject'];
      const edits = span && this.program.editing.changePackage(span, standards, 'com.google.inject');
      return edits
        ? fixOf("Use Guice's own Provider", edits.slice(0, 1))
        : replaceInject(this.program, variable, dialect);
    }
    if (!declaration?.isInWorkspace) return [];
    if (cause === 'inner' && !declaration.isLocal) {
      return fixOf(`Make ${declaration.name} static`, this.program.editing.makeStatic(declaration.nameSpan));
    }
    if (!cause.endsWith('constructor') && cause !== 'inject-required') return [];
    return declaration.constructors.flatMap((constructor) => {
      if (dialect.ignoredInjectOn(constructor)) return replaceInject(this.program, constructor, dialect);
      if (!constructor.generatedBy) return addInject(this.program, constructor, dialect);
      const { editing } = this.program;
      return fixOf(
        `Give ${declaration.name} an @Inject constructor`,
        constructor.parameters.length > 0
          ? undefined
          : editing.withImports(declaration.span.file, (short) =>
              editing.addMember(declaration.span, short(`@com.google.inject.Inject\n${declaration.name}() {}`)),
            ),
      );
    });
  }

  private install({ module }: BindingElement): Fix[] {
    const declaration = module?.declaration;
    if (
      !declaration ||
      declaration.isLocal ||
      !declaration.constructors.some(
        ({ parameters, visibility }) => parameters.length === 0 && visibility !== 'private',
      )
    )
      return [];
    return this.inModule(
      (name) => `Install ${declaration.name} in ${name}`,
      [declaration],
      (on) => `${on}install(new ${declaration.qualifiedName}());`,
    );
  }

  private expose(binding: BindingElement): Fix[] {
    const call = keyCall('expose', this.key);
    const [place] = binding.module?.declaration?.isSubclassOf('com.google.inject.PrivateModule')
      ? modulePlaces(this.program, [binding])
      : [];
    return place && call
      ? fixOf(
          `Expose ${this.key.label} from ${place.name}`,
          place.add(() => `${call};`),
        )
      : [];
  }

  private bind(): Fix[] {
    const {
      key,
      declaration,
      missing: { cause },
    } = this;
    const call = keyCall('bind', key);
    const bindWith = (target: string, code: string, ...classes: JavaClass[]): Fix[] =>
      call
        ? this.inModule(
            (name) => `Bind ${key.label}${target} in ${name}`,
            classes,
            (on) => `${on}${call}${code};`,
          )
        : [];
    const [element] =
      key.type.kind === 'class' && isClass(key.type, 'java.util.Optional', 'java.util.Set') && !key.qualifier
        ? key.type.args
        : [];
    if (element && element.kind !== 'wildcard') {
      const [binderClass, method] = isClass(key.type, 'java.util.Set')
        ? ['Multibinder', 'newSetBinder']
        : ['OptionalBinder', 'newOptionalBinder'];
      return this.inModule(
        (name) => `Declare ${key.label} in ${name}`,
        [],
        (_on, binder) =>
          `com.google.inject.multibindings.${binderClass}.${method}(${binder}, ${typeLiteral(element)});`,
      );
    }
    const placeholder = declaration?.packageName === 'java.lang' ? PLACEHOLDERS[declaration.name] : undefined;
    if (placeholder) return bindWith(' to a value', `.toInstance(${placeholder})`);
    if (cause === 'explicit-required' && !key.qualifier && declaration && this.isConstructible(declaration))
      return bindWith('', '');
    const links = this.implementations().flatMap((one) =>
      bindWith(` to ${one.name}`, `.to(${typeLiteral(this.typeOfImplementation(one))})`, one),
    );
    return links.length > 0 || !this.isEmptyInterface()
      ? links
      : bindWith(' to an anonymous class', `.toInstance(new ${qualifiedLabel(key.type)}() {})`);
  }

  /** `bind(Interface.class)` with no target. */
  private completeBinding(): Fix[] {
    const { span } = this.missing.point;
    const { editing } = this.program;
    const insert = (title: string, call: string): Fix[] =>
      fixOf(title, editing.addToChain(span, call, ['in', 'asEagerSingleton']));
    const links = this.implementations().flatMap((one) =>
      insert(`Bind ${this.key.label} to ${one.name}`, `to(${typeLiteral(this.typeOfImplementation(one))})`),
    );
    return links.length > 0 || !this.isEmptyInterface()
      ? links
      : insert(
          `Bind ${this.key.label} to an anonymous class`,
          `toProvider(() -> new ${qualifiedLabel(this.key.type)}() {})`,
        );
  }

  /** A provider method whose body is left to write. */
  private provide(): Fix[] {
    const {
      key,
      program: { editing },
    } = this;
    const module = this.places([]).find(({ declaration }) => declaration)?.declaration;
    if (!module || !this.declaration) return [];
    const { qualifier } = key;
    const annotations = [
      '@com.google.inject.Provides',
      ...(qualifier ? [qualifier.label.replace(/^@\w+/, `@${qualifier.declaration.qualifiedName}`)] : []),
    ];
    const method = { annotations, type: qualifiedLabel(key.type), name: `provide${this.declaration.name}` };
    return fixOf(
      `Add a provider method for ${key.label} to ${module.name}`,
      editing.addProviderMethod(module.span, method),
    );
  }

  /** Has the point ask for a key that is bound. */
  private adopt({ binding: { key: bound }, difference }: NearMatch): Fix[] {
    const { variable, deferred } = this.missing.point;
    const { editing } = this.program;
    if (!variable) return [];
    const title = `Ask for ${bound.label} instead`;
    if (difference === 'type') {
      const { span } = variable.syntax.type as { span?: typeof variable.span };
      const isRaw =
        bound.type.kind === 'class' && bound.type.args.length < bound.type.declaration.typeParameters.length;
      const code = qualifiedLabel(bound.type).replaceAll('java.lang.', '');
      return span && !deferred && !isRaw
        ? fixOf(
            title,
            editing.withImports(span.file, (short) => [{ span: this.program.rangeOf(span), text: short(code) }]),
          )
        : [];
    }
    const [written] = this.missing.found.analysis.dialect.qualifiersOn(variable);
    const { qualifier } = bound;
    if (!qualifier) return fixOf(title, written && editing.removeAnnotation(written.span));
    if (qualifier.declaration.methods.length > 0 && !qualifier.label.includes('(')) return [];
    const name =
      written && this.key.qualifier?.family === qualifier.family
        ? written.syntax.name
        : qualifier.declaration.qualifiedName;
    return fixOf(
      title,
      editing.withImports(variable.span.file, (short) => {
        const annotation = short(qualifier.label.replace(/^@\w+/, `@${name}`));
        return written
          ? editing.replaceAnnotation(written.span, annotation)
          : editing.addAnnotation(variable.span, annotation);
      }),
    );
  }

  /** The classes that Guice could construct for the key. */
  implementations(): JavaClass[] {
    const {
      declaration,
      key,
      missing: { found },
    } = this;
    if (!declaration) return [];
    return [...(key.qualifier ? [declaration] : []), ...this.program.subclassesOf(declaration)]
      .filter(
        (one) =>
          one.isInWorkspace &&
          found.sourceSet.visible.has(one.sourceSet) &&
          this.isConstructible(one) &&
          isAssignable(one.type, key.type) !== false,
      )
      .slice(0, IMPLEMENTATION_LIMIT);
  }

  /** A generic class is taken to pass its type arguments on. */
  private typeOfImplementation(declaration: JavaClass): JavaType {
    const { type } = this.key;
    return type.kind === 'class' && type.args.length === declaration.typeParameters.length
      ? { ...type, declaration }
      : declaration.rawType;
  }

  private isConstructible(declaration: JavaClass): boolean {
    return typeof this.missing.found.analysis.inspector.constructorOf(declaration) !== 'string';
  }

  private isEmptyInterface(): boolean {
    const { declaration } = this;
    return (
      declaration !== undefined &&
      declaration.isInWorkspace &&
      declaration.isInterface &&
      !methodsOf(declaration).some(({ isAbstract }) => isAbstract)
    );
  }

  private inModule(title: (module: string) => string, classes: readonly JavaClass[], write: StatementWriter): Fix[] {
    const [place] = this.places(classes);
    return place ? fixOf(title(place.name), place.add(write)) : [];
  }

  /** The modules whose code can name the key and some more classes; those in the key's package first. */
  private places(classes: readonly JavaClass[]): ModulePlace[] {
    const { home, found } = this.missing;
    const { workspace } = this.program;
    const packageOf = ({ file }: ModulePlace): string => this.program.fileAt(file).packageName;
    const named = [...classesIn(this.key), ...classes].filter(({ isInWorkspace }) => isInWorkspace);
    const canName = (place: ModulePlace): boolean =>
      named.every(
        ({ visibility, packageName, sourceSet }) =>
          workspace.sourceSetOf(place.file).visible.has(sourceSet) &&
          (visibility === 'public' || packageName === packageOf(place)),
      );
    const isNear = (place: ModulePlace): number =>
      Number(place.declaration !== undefined && packageOf(place) === named.at(-1)?.packageName);
    // What a test lacks is added to the test.
    const isOwn = ({ file }: ModulePlace): number => Number(workspace.sourceSetOf(file).test);
    return home.chain.flatMap((environment) =>
      modulePlaces(this.program, environment.elements, environment.parent ? undefined : found.record)
        .filter(canName)
        .sort((a, b) => isOwn(b) - isOwn(a) || isNear(b) - isNear(a)),
    );
  }
}
