import type { Editing } from '../../../languages/jvm/editing';
import { camelCase, canNameIn, nameForKey } from '../../../languages/jvm/editing/names';
import { type NewMethod, code, copyOf } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf } from '../../../languages/jvm/types';
import type { Fix } from '../../../model/finding';
import { nearNames } from '../../../model/near-names';
import { INJECT } from '../../shared/jvm/jsr330';
import { consumes, makingOf, realOnesFirst } from '../../shared/jvm/making';
import { componentOf } from '../read/components';
import type { MissingBinding } from '../rules/uncertainty';
import { injectConstructorsOf } from '../read/injectables';
import { collectionKeyOf, keyOf } from '../keys';
import type { Component, DaggerKey, Request } from '../model';
import { declarationsOf, mustBePassed } from '../read/modules';
import {
  BINDS,
  BINDS_OPTIONAL_OF,
  CREATOR,
  LAZY,
  MAP,
  MULTIBINDS,
  PROVIDES,
  ROOT_COMPONENT,
  SET,
  SUBCOMPONENT,
} from '../names';
import { ModuleEditor } from './module-editor';
import {
  implementationsOf,
  isInOtherShape,
  outOfSight,
  underOtherQualifiers,
  unmarkedMethodsOf,
  withNarrowerArguments,
  servedWithoutWildcards,
} from './near-matches';
import { contentOf } from '../rules/resolver';

const MOST_OF_A_KIND = 4;
const BEST_FIRST = ['respell', 'expose', 'install', 'retype', 'construct', 'requalify', 'declare'] as const;

export function cycleFixes(editing: Editing, requests: readonly Request[]): Fix[] {
  return requests.flatMap(({ element, key }) => {
    if (!element?.owner.isInWorkspace || element.kind === 'method') return [];
    const { owner } = element;
    return [LAZY, `${injectPackageOf(owner)}.Provider`].flatMap((wrapper) =>
      editing
        .defer(element, wrapper)
        .fix(`Inject ${wrapper.slice(wrapper.lastIndexOf('.') + 1)}<${key.label}> into ${owner.name}`),
    );
  });
}

export function missingFixes(missing: MissingBinding): Fix[] {
  if (isInOtherShape(missing.edge.key, missing.consumer)) return [];
  const remedies = new Remedies(missing);
  const marked = remedies.mark();
  // A new method would be a copy of the one that lacks only its annotation.
  const kinds = [...BEST_FIRST, ...(marked.length > 0 ? [] : (['bind', 'provide'] as const))];
  return [...marked, ...kinds.flatMap((remedy) => remedies[remedy]().slice(0, MOST_OF_A_KIND))];
}

/** `javax.inject`, unless the code has chosen `jakarta.inject`. */
function injectPackageOf(near: JavaClass): string {
  const imported = near.definition?.file?.imports.find(({ name }) => /^(javax|jakarta)\.inject\b/.test(name));
  return imported?.name.startsWith('jakarta') ? 'jakarta.inject' : 'javax.inject';
}

/** The ways to give a component a key that it lacks. */
class Remedies {
  private readonly editing: Editing;
  private readonly modules: ModuleEditor;
  private readonly component: Component;
  private readonly key: DaggerKey;
  private readonly type?: JavaClass;

  constructor(private readonly missing: MissingBinding) {
    this.editing = missing.catalogue.program.editing;
    this.modules = new ModuleEditor(missing);
    this.component = missing.consumer.owner.component;
    this.key = missing.edge.key;
    this.type = classOf(this.key.type);
  }

  mark(): Fix[] {
    return unmarkedMethodsOf(this.missing).flatMap(({ owner, name, nameSpan, isAbstract }) =>
      this.editing
        .addAnnotation(nameSpan, code.annotation(isAbstract ? BINDS : PROVIDES))
        .fix(`Add @${isAbstract ? 'Binds' : 'Provides'} to ${owner.name}.${name}`),
    );
  }

  install(): Fix[] {
    const { name, hiltMarker, scopes } = this.component;
    const modules = new Set(outOfSight(this.missing).flatMap(({ module }) => (module?.isInWorkspace ? [module] : [])));
    // A scoped binding belongs to the component that has it now.
    const isOfOther = (module: JavaClass): boolean =>
      declarationsOf(module).some(({ scope }) => scope && !scopes.some((other) => other.isSame(scope.type)));
    return [...modules]
      .filter((module) => !mustBePassed(module) && !isOfOther(module))
      .flatMap(
        (module) =>
          this.modules
            .install(module)
            ?.fix(hiltMarker ? `Install ${module.name} in ${name}` : `Add ${module.name} to the modules of ${name}`) ??
          [],
      );
  }

  expose(): Fix[] {
    const { key } = this;
    const binds = (dependency: JavaClass): boolean =>
      componentOf(dependency)
        .modules.flatMap(declarationsOf)
        .some((one) => one.key.id === key.id);
    return this.missing.consumer.owner.lineage
      .flatMap(({ component }) => component.dependencies)
      .filter((dependency) => dependency.isInWorkspace && dependency.annotation(...ROOT_COMPONENT) && binds(dependency))
      .flatMap((dependency) => {
        const method = methodFor(key, dependency.methods.some(({ name }) => /^get\p{Lu}/u.test(name)) ? 'get' : '');
        return method
          ? this.editing
              .addMethod(dependency, { ...method, visibility: 'public' })
              .fix(`Expose ${key.label} from ${dependency.name}`)
          : [];
      });
  }

  respell(): Fix[] {
    return this.askFor(underOtherQualifiers(this.missing).filter((other) => this.isSpeltLike(other)));
  }

  requalify(): Fix[] {
    return this.askFor(underOtherQualifiers(this.missing).filter((other) => !this.isSpeltLike(other)));
  }

  /** Kotlin writes wildcards into a parameter's type unless it is told not to. */
  retype(): Fix[] {
    const { element, wrapper } = this.missing.edge;
    if (wrapper || !element?.owner.isInWorkspace) return [];
    const exact = this.editing.isKotlin(element.span.file) ? servedWithoutWildcards(this.missing) : undefined;
    if (exact) return this.editing.changeType(element, exact.type).fix(`Add @JvmSuppressWildcards to ${element.name}`);
    return withNarrowerArguments(this.missing).flatMap(({ type, label }) =>
      this.editing.changeType(element, type).fix(`Ask for ${label}`),
    );
  }

  /** For the keys that Dagger binds once a module names them. */
  declare(): Fix[] {
    const { key, type, modules } = this;
    const content = contentOf(key)?.key;
    if (content)
      return modules.addMethod(`Declare ${content.label} optional`, () =>
        methodFor(content, 'optional', BINDS_OPTIONAL_OF),
      );
    if (type?.is(SET, MAP))
      return modules.addMethod(`Declare ${key.label} with @Multibinds`, () =>
        methodFor(collectionKeyOf(key), '', MULTIBINDS),
      );
    const child = type?.annotation(...CREATOR) && type.outer;
    if (!child?.annotation(...SUBCOMPONENT)) return [];
    return modules.addSubcomponent(child)?.fix(`Attach ${child.name} to ${this.component.name}`) ?? [];
  }

  construct(): Fix[] {
    const { type, key } = this;
    if (!type?.isInWorkspace || key.qualifier || injectConstructorsOf(type).length > 0) return [];
    if (type.isAbstract || type.isInner || type.kind === 'enum') return [];
    return this.injectConstructor(type)?.fix(`Give ${type.name} an @Inject constructor`) ?? [];
  }

  bind(): Fix[] {
    const { key, type, missing } = this;
    const method = methodFor(key, 'bind', BINDS);
    if (!method || !type) return [];
    return realOnesFirst(implementationsOf(missing))
      .filter((one) => one !== missing.edge.element?.owner && (key.qualifier !== undefined || !consumes(one, type)))
      .flatMap((implementation) => {
        const isBuildable =
          injectConstructorsOf(implementation).length > 0 ||
          missing.consumer.owner.visible(keyOf(implementation.type), 'unique').length > 0;
        const more = isBuildable ? this.editing : this.injectConstructor(implementation);
        const parameters = [{ type: implementation.type, name: 'impl' }];
        const title = `Bind ${key.label} to ${implementation.name}`;
        return more ? this.modules.addMethod(title, () => ({ ...method, parameters }), more) : [];
      });
  }

  provide(): Fix[] {
    const { key } = this;
    const method = methodFor(key, 'provide', PROVIDES);
    return this.modules.addMethod(`Provide ${key.label}`, (holder) => {
      const making = makingOf(key.type, holder);
      return method && making && { ...method, ...making };
    });
  }

  private isSpeltLike({ qualifier }: DaggerKey): boolean {
    const [written, bound] = [this.key.qualifier?.string(), qualifier?.string()];
    return written !== undefined && bound !== undefined && nearNames(written, [bound]).length > 0;
  }

  private askFor(keys: readonly DaggerKey[]): Fix[] {
    const { element } = this.missing.edge;
    if (!element?.owner.isInWorkspace) return [];
    return keys.flatMap(({ qualifier, label }) => {
      const copy = qualifier && canNameIn(element.owner, qualifier.type) ? copyOf(qualifier) : undefined;
      return qualifier && !copy
        ? []
        : this.editing.setQualifier(element, this.key.qualifier, copy).fix(`Ask for ${label}`);
    });
  }

  private injectConstructor(type: JavaClass): Editing | undefined {
    const [only, ...others] = type.constructors.filter(
      ({ visibility, syntax }) => visibility !== 'private' && !syntax.overloadOf,
    );
    if (!only || others.length > 0 || only.annotation('com.google.inject.Inject')) return undefined;
    const usesInject = type.definition?.file?.imports.some(({ name }) => INJECT.includes(name));
    const near = usesInject ? type : (this.missing.edge.element?.owner ?? type);
    return this.editing.annotateConstructor(only, code.annotation(`${injectPackageOf(near)}.Inject`));
  }
}

/** A method without a body that returns the key. Undefined if its qualifier cannot be copied. */
function methodFor({ type, qualifier }: DaggerKey, verb: string, mark?: string): NewMethod | undefined {
  const copy = qualifier && copyOf(qualifier);
  if (qualifier && !copy) return undefined;
  return {
    annotations: [...(mark ? [code.annotation(mark)] : []), ...(copy ? [copy] : [])],
    name: camelCase(verb, nameForKey(type, copy)),
    returns: type,
  };
}
