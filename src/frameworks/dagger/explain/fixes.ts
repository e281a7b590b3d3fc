import type { Edits, Editing } from '../../../languages/jvm/editing';
import { annotationSource } from '../../../languages/jvm/syntax/java/annotation-source';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf, qualifiedLabel } from '../../../languages/jvm/types';
import { uniqueBy } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import { INJECT } from '../../shared/jvm/jsr330';
import { componentOf } from '../read/components';
import type { MissingBinding } from '../rules/uncertainty';
import { injectConstructorsOf } from '../read/injectables';
import { collectionKeyOf, keyOf } from '../keys';
import type { Component, DaggerKey, Request } from '../model';
import { bindingMethodsOf, declarationsOf, instanceMethodOf, mustBePassed } from '../read/modules';
import {
  BINDS,
  BINDS_OPTIONAL_OF,
  CREATOR,
  INSTALL_IN,
  LAZY,
  MAP,
  MODULE,
  MULTIBINDS,
  PROVIDES,
  ROOT_COMPONENT,
  SET,
  SUBCOMPONENT,
} from '../names';
import { implementationsOf, isInOtherShape, outOfSight, underOtherQualifiers } from './near-matches';
import { contentOf } from '../rules/resolver';

const MOST_OF_A_KIND = 4;

function offer(title: string, ...parts: Edits[]): Fix[] {
  return parts.every((edits) => edits !== undefined)
    ? [{ title, edits: uniqueBy(parts.flat(), (edit) => JSON.stringify(edit)) }]
    : [];
}

export function cycleFixes(editing: Editing, requests: readonly Request[]): Fix[] {
  return requests.flatMap(({ element, key }) => {
    if (!element?.owner.isInWorkspace) return [];
    const { owner } = element;
    return [LAZY, `${injectPackageOf(owner)}.Provider`].flatMap((wrapper) =>
      offer(
        `Inject ${wrapper.slice(wrapper.lastIndexOf('.') + 1)}<${key.label}> into ${owner.name}`,
        editing.defer(element.span, wrapper),
      ),
    );
  });
}

export function missingFixes(missing: MissingBinding): Fix[] {
  if (isInOtherShape(missing.edge.key, missing.consumer)) return [];
  const remedies = new Remedies(missing);
  const bestFirst = ['expose', 'install', 'requalify', 'declare', 'construct', 'bind', 'provide'] as const;
  return bestFirst.flatMap((remedy) => remedies[remedy]().slice(0, MOST_OF_A_KIND));
}

/** `javax.inject`, unless the code has chosen `jakarta.inject`. */
function injectPackageOf(near: JavaClass): string {
  const imported = near.definition?.file?.imports.find(({ name }) => /^(javax|jakarta)\.inject\b/.test(name));
  return imported?.name.startsWith('jakarta') ? 'jakarta.inject' : 'javax.inject';
}

/** The ways to give a component a key that it lacks. */
class Remedies {
  private readonly editing: Editing;
  private readonly component: Component;
  private readonly key: DaggerKey;
  private readonly type?: JavaClass;

  constructor(private readonly missing: MissingBinding) {
    this.editing = missing.catalogue.program.editing;
    this.component = missing.consumer.owner.component;
    this.key = missing.edge.key;
    this.type = classOf(this.key.type);
  }

  install(): Fix[] {
    const {
      editing,
      component: { name, hiltMarker },
    } = this;
    return [
      ...new Set(outOfSight(this.missing).flatMap(({ module }) => (module?.isInWorkspace ? [module] : []))),
    ].flatMap((module) => {
      // A scoped binding belongs to the component that has it now.
      if (
        mustBePassed(module) ||
        declarationsOf(module).some(
          ({ scope }) => scope && !this.component.scopes.some((other) => other.isSame(scope.type)),
        )
      )
        return [];
      if (!hiltMarker)
        return offer(`Add ${module.name} to the modules of ${name}`, this.listModule(module.qualifiedName));
      const present = module.annotation(INSTALL_IN);
      return offer(
        `Install ${module.name} in ${name}`,
        editing.withImports(module.span.file, (short) => {
          const annotation = short(`@${INSTALL_IN}(${hiltMarker.qualifiedName}.class)`);
          return present
            ? editing.replaceAnnotation(present.span, annotation)
            : editing.addAnnotation(module.span, annotation);
        }),
      );
    });
  }

  expose(): Fix[] {
    const { editing, key } = this;
    const binds = (dependency: JavaClass): boolean =>
      componentOf(dependency)
        .modules.flatMap(declarationsOf)
        .some((one) => one.key.id === key.id);
    return this.missing.consumer.owner.lineage
      .flatMap(({ component }) => component.dependencies)
      .filter((dependency) => dependency.isInWorkspace && dependency.annotation(...ROOT_COMPONENT) && binds(dependency))
      .flatMap((dependency) => {
        const { name, span, isInterface } = dependency;
        const method = `${header(key, isInterface ? '' : 'public abstract ', this.nameIn(dependency, 'get'))}();`;
        return offer(
          `Expose ${key.label} from ${name}`,
          editing.withImports(span.file, (short) => editing.addMember(span, short(method))),
        );
      });
  }

  requalify(): Fix[] {
    const {
      editing,
      key,
      missing: {
        edge: { element },
      },
    } = this;
    if (!element?.owner.isInWorkspace) return [];
    const present = key.qualifier;
    return underOtherQualifiers(this.missing).flatMap((other) =>
      offer(
        `Ask for ${other.label}`,
        editing.withImports(element.span.file, (short) => {
          const annotation = short(writtenQualifier(other)).trim();
          if (!present) return editing.addAnnotation(element.span, annotation);
          return annotation
            ? editing.replaceAnnotation(present.span, annotation)
            : editing.removeAnnotation(present.span);
        }),
      ),
    );
  }

  /** For the keys that Dagger binds once a module names them. */
  declare(): Fix[] {
    const { key, type } = this;
    const content = contentOf(key);
    if (content)
      return this.addMethod(
        `Declare ${content.key.label} optional`,
        (name) => `@${BINDS_OPTIONAL_OF}\n${name('optional', content.key)}();`,
      );
    if (type?.is(SET, MAP))
      return this.addMethod(
        `Declare ${key.label} with @Multibinds`,
        (name) => `@${MULTIBINDS}\n${name('declare', collectionKeyOf(key))}();`,
      );
    const child = type?.annotation(...CREATOR) && type.outer;
    if (!child?.annotation(...SUBCOMPONENT)) return [];
    const title = `Attach ${child.name} to ${this.component.name}`;
    const annotation = this.ownModules()[0]?.annotation(...MODULE);
    const literal = `${child.qualifiedName}.class`;
    return offer(
      title,
      annotation
        ? this.editing.withImports(annotation.span.file, (short) =>
            this.editing.addToAttribute(annotation.span, 'subcomponents', short(literal)),
          )
        : this.newModule(`(subcomponents = ${literal})`, ''),
    );
  }

  construct(): Fix[] {
    const { type, key } = this;
    if (!type?.isInWorkspace || key.qualifier || injectConstructorsOf(type).length > 0) return [];
    if (type.isAbstract || type.isInner || type.kind === 'enum') return [];
    return offer(`Give ${type.name} an @Inject constructor`, this.injectConstructor(type));
  }

  bind(): Fix[] {
    return implementationsOf(this.missing)
      .filter((one) => one !== this.missing.consumer.declaration.source)
      .flatMap((implementation) => {
        const isBuildable =
          injectConstructorsOf(implementation).length > 0 ||
          this.missing.consumer.owner.visible(keyOf(implementation.type), 'unique').length > 0;
        const method = (name: Namer): string =>
          `@${BINDS}\n${name('bind', this.key)}(${implementation.qualifiedName} implementation);`;
        return this.addMethod(`Bind ${this.key.label} to ${implementation.name}`, method).flatMap(({ title, edits }) =>
          offer(title, [...edits], isBuildable ? [] : this.injectConstructor(implementation)),
        );
      });
  }

  /** Only where the object is trivial to construct: a stub would hide the fault until the program runs. */
  provide(): Fix[] {
    const { type, key } = this;
    const isPlain =
      type &&
      !type.isAbstract &&
      !type.isInner &&
      type.typeParameters.length === 0 &&
      !type.packageName.startsWith('java.') &&
      type.constructors.some(({ parameters, visibility }) => parameters.length === 0 && visibility === 'public');
    if (!isPlain) return [];
    const method = (name: Namer): string =>
      `@${PROVIDES}\n${name('provide', key, 'static ')}() {\n\treturn new ${type.qualifiedName}();\n}`;
    return this.addMethod(`Provide ${key.label}`, method, false);
  }

  private injectConstructor(type: JavaClass): Edits {
    const { editing } = this;
    const [only, ...others] = type.constructors.filter(({ visibility }) => visibility !== 'private');
    if (!only || others.length > 0 || only.generatedBy === 'lombok' || only.annotation('com.google.inject.Inject'))
      return undefined;
    const usesInject = type.definition?.file?.imports.some(({ name }) => INJECT.includes(name));
    return editing.withImports(type.span.file, (short) => {
      const inject = short(
        `@${injectPackageOf(usesInject ? type : (this.missing.edge.element?.owner ?? type))}.Inject`,
      );
      if (!only.generatedBy) return editing.addAnnotation(only.span, inject);
      const name = `${type.visibility === 'public' ? 'public ' : ''}${type.name}`;
      return editing.addMember(type.span, `${inject}\n${name}${type.kind === 'record' ? '' : '()'} {}`);
    });
  }

  /** Adds to a module of the component that can hold the method, or else to a new one. */
  private addMethod(title: string, write: (name: Namer) => string, isAbstract = true): Fix[] {
    const { editing } = this;
    const module = this.ownModules().find((one) => !isAbstract || (one.isAbstract && !instanceMethodOf(one)));
    const modifier = module && !module.isInterface ? 'abstract ' : '';
    const method = write((verb, key, modifiers = modifier) => header(key, modifiers, this.nameIn(module, verb, key)));
    if (!module) return offer(`${title} in a new module`, this.newModule('', method));
    return offer(
      `${title} in ${module.name}`,
      editing.withImports(module.span.file, (short) => editing.addMember(module.span, short(method))),
    );
  }

  /** Those that are edited without touching another project, the one beside the consumer first. */
  private ownModules(): JavaClass[] {
    const { sourceSet } = this.missing.hierarchy;
    const isNear = ({ packageName }: JavaClass): number => Number(packageName === this.type?.packageName);
    return this.component.modules
      .filter((module) => module.isInWorkspace && module.sourceSet === sourceSet)
      .sort((a, b) => isNear(b) - isNear(a));
  }

  /** A module nested in the component. */
  private newModule(attributes: string, method: string): Edits {
    const {
      editing,
      component: { type, annotation },
    } = this;
    if (!type?.isInWorkspace || !annotation) return undefined;
    const name = freeName(`${this.type?.name ?? ''}Module`, type.nested);
    const body = method && `\n${method.replace(/^/gm, '\t')}\n`;
    return editing.withImports(type.span.file, (short) => {
      const listed = editing.addToAttribute(annotation.span, 'modules', `${type.name}.${name}.class`);
      const added = editing.addMember(type.span, short(`@dagger.Module${attributes}\ninterface ${name} {${body}}`));
      return listed && added && [...listed, ...added];
    });
  }

  private listModule(qualifiedName: string): Edits {
    const {
      editing,
      component: { annotation },
    } = this;
    return (
      annotation &&
      editing.withImports(annotation.span.file, (short) =>
        editing.addToAttribute(annotation.span, 'modules', short(`${qualifiedName}.class`)),
      )
    );
  }

  private nameIn(owner: JavaClass | undefined, verb: string, { type } = this.key): string {
    return freeName(
      verb + (classOf(type)?.name ?? 'Value'),
      owner ? [...owner.methods, ...bindingMethodsOf(owner)] : [],
    );
  }
}

/** Writes a method's header up to its name. */
type Namer = (verb: string, key: DaggerKey, modifiers?: string) => string;

function freeName(wanted: string, taken: readonly { readonly name: string }[]): string {
  let name = wanted;
  for (let number = 2; taken.some((other) => other.name === name); number++) name = wanted + number;
  return name;
}

function header(key: DaggerKey, modifiers: string, name: string): string {
  return `${writtenQualifier(key)}${modifiers}${qualifiedLabel(key.type)} ${name}`;
}

function writtenQualifier({ qualifier }: DaggerKey): string {
  return qualifier ? `${annotationSource(qualifier)} ` : '';
}
