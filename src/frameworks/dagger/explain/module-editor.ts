import type { Editing } from '../../../languages/jvm/editing';
import { canNameIn, freeName } from '../../../languages/jvm/editing/names';
import { type NewAnnotation, type NewMethod, code } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf, partsOf } from '../../../languages/jvm/types';
import { mapDefined } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import type { Component } from '../model';
import { INSTALL_IN, MODULE } from '../names';
import { ROOT } from '../read/hilt';
import { instanceMethodOf } from '../read/modules';
import type { MissingBinding } from '../rules/uncertainty';

/** Adds to the modules of the component that lacks a key. */
export class ModuleEditor {
  private readonly editing: Editing;
  private readonly component: Component;
  private readonly type?: JavaClass;

  constructor(private readonly missing: MissingBinding) {
    this.editing = missing.catalogue.program.editing;
    this.component = missing.consumer.owner.component;
    this.type = classOf(missing.edge.key.type);
  }

  /**
   * Those that are edited without touching another project, the one nearest to the key's class first. Hilt's modules lie with what
   * they bind, so there the key's own project counts too, and so do the components above.
   */
  modules(): JavaClass[] {
    const { type, component, missing } = this;
    const isHilt = component.hiltMarker !== undefined;
    const isBeside = ({ sourceSet }: JavaClass): boolean => isHilt && sourceSet.project === type?.sourceSet.project;
    const nearness = (one: JavaClass): number => Number(isBeside(one)) + Number(one.packageName === type?.packageName);
    const all = isHilt ? missing.consumer.owner.lineage.flatMap((one) => one.component.modules) : component.modules;
    return all
      .filter((one) => one.isInWorkspace && one.annotation(...MODULE))
      .filter((one) => one.sourceSet === missing.hierarchy.sourceSet || (type?.isInWorkspace && isBeside(one)))
      .sort((a, b) => nearness(b) - nearness(a));
  }

  /** Adds to a module that can hold the method, or else to a new one. `more` is a change that the method needs elsewhere. */
  addMethod(title: string, methodIn: (holder: JavaClass) => NewMethod | undefined, more = this.editing): Fix[] {
    const usable = (holder: JavaClass): NewMethod | undefined => {
      const method = methodIn(holder);
      return method && this.classesIn(method).every((one) => canNameIn(holder, one)) ? method : undefined;
    };
    for (const module of this.modules()) {
      const method = usable(module);
      const hasObject = instanceMethodOf(module) !== undefined;
      if (!method || (!method.result && (hasObject || !module.isAbstract))) continue;
      const placed = method.result ? { ...method, isStatic: module.isAbstract || !hasObject } : method;
      const fixes = this.editing.addMethod(module, placed).and(more).fix(`${title} in ${module.name}`);
      if (fixes.length > 0) return fixes;
    }
    for (const host of this.hosts()) {
      const method = usable(host);
      const added = method && this.newModule(host, {}, [{ ...method, isStatic: method.result !== undefined }]);
      if (added) return added.and(more).fix(`${title} in a new module`);
    }
    return [];
  }

  addSubcomponent({ rawType }: JavaClass): Editing | undefined {
    const annotation = this.modules()[0]?.annotation(...MODULE);
    const literal = code.classLiteral(rawType);
    if (annotation) return this.editing.addToAnnotationList(annotation.span, 'subcomponents', literal);
    const [host] = this.hosts();
    return host && this.newModule(host, { subcomponents: code.array([literal]) }, []);
  }

  install(module: JavaClass): Editing | undefined {
    const { editing } = this;
    const { annotation, hiltMarker, type } = this.component;
    if (!hiltMarker) {
      return annotation && type && canNameIn(type, module)
        ? editing.addToAnnotationList(annotation.span, 'modules', code.classLiteral(module.rawType))
        : undefined;
    }
    const present = module.annotation(INSTALL_IN);
    return present
      ? editing.replaceAnnotation(present.span, installIn(hiltMarker))
      : editing.addAnnotation(module.nameSpan, installIn(hiltMarker));
  }

  /** Where a new module can go: in the component or, since Hilt finds modules by itself, beside a class that is involved. */
  private hosts(): JavaClass[] {
    const { type, hiltMarker } = this.component;
    const near = [...this.modules(), this.type, this.missing.edge.element?.owner];
    return (hiltMarker ? near : [type]).flatMap((one) => (one?.isInWorkspace ? [one] : []));
  }

  private newModule(
    host: JavaClass,
    attributes: NewAnnotation['attributes'],
    methods: readonly NewMethod[],
  ): Editing | undefined {
    const { editing } = this;
    const { annotation, hiltMarker } = this.component;
    const wanted = `${this.type?.name ?? ''}Module`;
    const mark = code.annotation('dagger.Module', attributes);
    if (hiltMarker) {
      const neighbours = host.program.classesIn(host.program.filesInPackages((name) => name === host.packageName));
      const name = freeName(wanted, namesOf(neighbours));
      return editing.addBeside(host, { annotations: [mark, installIn(hiltMarker)], name, methods });
    }
    const name = freeName(wanted, namesOf([host, ...host.nested, ...this.component.modules]));
    return (
      annotation &&
      editing
        .addToAnnotationList(annotation.span, 'modules', code.classLiteral(`${host.qualifiedName}.${name}`))
        .addNested(host, { annotations: [mark], name, methods })
    );
  }

  private classesIn({ returns, parameters = [], annotations = [] }: NewMethod): JavaClass[] {
    return [returns, ...[...parameters, ...annotations].map(({ type }) => type)].flatMap((type) =>
      typeof type === 'object' ? mapDefined(partsOf(type), classOf) : [],
    );
  }
}

/** Every component of Hilt sees what its root has. */
export function installInRoot(editing: Editing, module: JavaClass): Fix[] {
  const root = module.program.classNamed(ROOT, module.sourceSet);
  return editing.addAnnotation(module.nameSpan, installIn(root)).fix(`Install ${module.name} in ${root.name}`);
}

function installIn({ rawType }: JavaClass): NewAnnotation {
  return code.annotation(INSTALL_IN, { value: code.array([code.classLiteral(rawType)]) });
}

function namesOf(classes: readonly JavaClass[]): string[] {
  return classes.map(({ name }) => name);
}
