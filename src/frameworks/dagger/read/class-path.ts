import { withSupertypes } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { classOf, classType, type JavaType, partsOf } from '../../../languages/jvm/types';
import { cached, reachable, uniqueBy } from '../../../model/collections';
import type { SourceSet } from '../../../workspace/types';
import { componentOf, creatorBinding, entryMethodsOf, exposedBy, subcomponentBindingsOf } from './components';
import { implicitDeclaration } from './injectables';
import { keyOf, membersKeyOf } from '../keys';
import type { ComponentGap, Component, DaggerKey, Declaration, Element, Request } from '../model';
import { blanksOf, declarationsOf, listedBy } from './modules';

/**
 * What one compilation makes of the program's classes. In an Android project a name in `src/main` may mean a class of `src/debug`
 * and another of `src/release`. The program resolves it once, so each variant puts its own class in that one's place.
 */
export class ClassPath {
  private readonly classes = new Map<JavaClass, JavaClass>();
  private readonly components = new Map<Component, Component>();
  private readonly declarations = new Map<Declaration, Declaration>();
  private readonly implicits = new Map<string, Declaration | undefined>();
  /** By id, since projects may name one module through different versions of its library. */
  private readonly modules = new Map<string, readonly Declaration[]>();

  /** `sourceSet` is `whole` itself, or one of its variants. */
  constructor(
    readonly program: JavaProgram,
    private readonly whole: SourceSet,
    readonly sourceSet: SourceSet,
  ) {}

  component(written: Component): Component {
    if (this.sourceSet === this.whole) return written;
    const component = written.type && this.isForeign(written.type) ? componentOf(this.own(written.type)) : written;
    return cached(this.components, component, () => {
      const { type, annotation, span } = component;
      const listed = annotation ? annotation.classes('modules') : component.modules;
      const modules = this.withIncludes(listed);
      const inherited = this.replacedSupertypes(type).map((supertype) => entryMethodsOf(supertype));
      const parts = [component, ...inherited];
      const dependencies = component.dependencies.map((dependency) => this.own(dependency));
      const former = blanksOf(component.modules, span).map(({ reason }) => reason);
      return {
        ...component,
        modules,
        dependencies,
        own: [
          ...parts.flatMap(({ own }) => own).filter((declaration) => this.keeps(declaration)),
          ...dependencies
            .filter((one) => !component.dependencies.includes(one))
            .flatMap((one) => exposedBy(one, false)),
        ].map((declaration) => this.declaration(declaration)),
        entries: this.requests(parts.flatMap(({ entries }) => entries)),
        children: parts.flatMap(({ children }) => children).filter(({ factoryMethod }) => this.has(factoryMethod)),
        gaps: [
          ...component.gaps.filter(({ reason }) => !former.includes(reason)),
          ...blanksOf(modules, annotation?.span ?? span),
          ...modules
            .filter((module) => this.isForeign(module))
            .map(({ name }): ComponentGap => ({
              reason: `${name} has no source in this variant`,
              span,
              isLibrary: false,
            })),
        ],
      };
    });
  }

  /** The modules, with all that they include here. */
  withIncludes(modules: readonly JavaClass[]): JavaClass[] {
    const own = (types: readonly JavaClass[]): JavaClass[] => types.map((type) => this.own(type));
    return uniqueBy([...reachable(own(modules), (module) => own(listedBy(module, 'includes')))], ({ id }) => id);
  }

  declarationsOf(module: JavaClass): readonly Declaration[] {
    return cached(this.modules, module.id, () =>
      [module, ...this.replacedSupertypes(module)]
        .flatMap((part) => [...declarationsOf(part), ...subcomponentBindingsOf(part)])
        .filter((declaration) => this.keeps(declaration))
        .map((declaration) => this.declaration(declaration)),
    );
  }

  implicitDeclaration(key: DaggerKey): Declaration | undefined {
    return cached(this.implicits, key.id, () => {
      const declaration = implicitDeclaration(key);
      return declaration && this.declaration(declaration);
    });
  }

  private declaration(declaration: Declaration): Declaration {
    if (this.sourceSet === this.whole) return declaration;
    return cached(this.declarations, declaration, () => {
      const { role, key, requests, creates } = declaration;
      const creator = creates && role === 'unique' ? classOf(this.key(key).type) : undefined;
      if (creator?.outer && creator !== classOf(key.type)) return creatorBinding(creator);
      const inherited = (role === 'implicit' ? this.replacedSupertypes(classOf(key.type)) : []).flatMap(
        ({ type }) => implicitDeclaration(membersKeyOf(type))?.requests ?? [],
      );
      const own = { key: this.key(key), requests: this.requests([...inherited, ...requests]) };
      const isSame =
        own.key === key &&
        own.requests.length === requests.length &&
        own.requests.every((one, at) => one === requests[at]);
      return isSame ? declaration : { ...declaration, ...own };
    });
  }

  private requests(requests: readonly Request[]): Request[] {
    return uniqueBy(requests, (request) => request.element ?? request)
      .filter(({ element }) => this.has(element))
      .map((request) => {
        const key = this.key(request.key);
        return key === request.key ? request : { ...request, key };
      });
  }

  private key(key: DaggerKey): DaggerKey {
    const { type, qualifier, isMembers } = key;
    const named = [...partsOf(type).map(classOf), qualifier?.type];
    if (!named.some((one) => one && this.own(one) !== one)) return key;
    if (isMembers) return membersKeyOf(this.type(type));
    const own = keyOf(this.type(type), qualifier);
    return qualifier ? { ...own, id: own.id.replace(qualifier.type.id, () => this.own(qualifier.type).id) } : own;
  }

  private type(type: JavaType): JavaType {
    if (type.kind === 'class') return classType(this.own(type.declaration), ...type.args.map((one) => this.type(one)));
    if (type.kind === 'array') return { ...type, element: this.type(type.element) };
    return type.kind === 'wildcard' && type.bound ? { ...type, bound: this.type(type.bound) } : type;
  }

  /** This variant's own classes for the supertypes that are another's. */
  private replacedSupertypes(type: JavaClass | undefined): JavaClass[] {
    if (!type || this.sourceSet === this.whole) return [];
    return withSupertypes(type).flatMap((supertype) => (this.own(supertype) === supertype ? [] : this.own(supertype)));
  }

  /** The builder of a replaced subcomponent stays, and is replaced along with it. */
  private keeps({ source, creates, role }: Declaration): boolean {
    return this.has(source) || (creates !== undefined && role === 'unique');
  }

  /** False for a class, or a member of one, that this variant replaces. */
  private has(source: Element | JavaClass | undefined): boolean {
    const owner = source && ('owner' in source ? source.owner : source);
    return !owner || this.own(owner) === owner;
  }

  private isForeign({ isInWorkspace, sourceSet }: JavaClass): boolean {
    return isInWorkspace && this.whole.visible.has(sourceSet) && !this.sourceSet.visible.has(sourceSet);
  }

  /** The class of that name here; the given one if there is none. */
  own(type: JavaClass): JavaClass {
    if (this.sourceSet === this.whole || !this.isForeign(type)) return type;
    return cached(this.classes, type, () => {
      const namesakes = this.program.classesNamed(type.name).filter((one) => one.qualifiedName === type.qualifiedName);
      return namesakes.find(({ sourceSet }) => this.sourceSet.visible.has(sourceSet)) ?? type;
    });
  }
}
