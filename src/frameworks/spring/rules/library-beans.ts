import { isAssignable } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { type JavaType, classOf } from '../../../languages/jvm/types';
import { lazy, uniqueBy } from '../../../model/collections';
import type { Conditions } from '../../../model/condition';
import { type Bean, keyOf, outsideBean } from '../model';
import { beanMethodNames, withProduct } from '../read/classes/beans';
import { defaultName, explicitName, isConfigurationCandidate, ownBeanMethods } from '../read/classes/components';
import { everyMerged, merged } from '../read/classes/merged';
import { COMPONENT, ENABLE_PROPERTIES, IMPORT } from '../names';
import { libraryAutoConfigurations } from '../read/loading/list-files';
import type { ConditionEvaluator } from '../read/loading/conditions';
import type { Context } from '../read/loading/context';
import { unread } from '../read/loading/verdicts';

/**
 * The beans that the jars on disk define for a context: those of Boot's auto-configurations, of imported classes and of scanned packages.
 * They are read only when the workspace has no bean for a point, so they never compete with its own.
 */
export class LibraryBeans {
  private readonly all = lazy(() => this.read());

  constructor(
    private readonly context: Context,
    private readonly conditions: ConditionEvaluator,
  ) {}

  ofType(type: JavaType, name: string | undefined): Bean[] {
    const named = name ? this.all().filter(({ aliases }) => aliases.includes(name)) : this.all();
    // Trying subtypes opens the class of every bean, and a concrete class is nearly always declared as itself.
    const wanted = classOf(type);
    const declared =
      wanted && !wanted.isAbstract
        ? named.filter(({ types }) => types.some((known) => wanted.isSame(classOf(known))))
        : [];
    return this.best(
      (declared.length > 0 ? declared : named).filter(({ types }) => types.some((known) => isAssignable(known, type))),
    );
  }

  named(name: string): Bean[] {
    return this.best(this.all().filter(({ aliases }) => aliases.includes(name)));
  }

  private best(beans: readonly Bean[]): Bean[] {
    const usual = beans.filter(({ conditions }) =>
      conditions.every(({ id, holds }) => this.context.usualTruth.get(id) !== !holds),
    );
    return uniqueBy(usual.length > 0 ? usual : beans, ({ name }) => name);
  }

  private read(): Bean[] {
    const {
      context,
      context: {
        program,
        launch: { sourceSet },
        excludedAutoConfigurations: excluded,
      },
    } = this;
    const scanned = context.scans
      .filter(({ packages }) => packages && !packages.includes('*'))
      .flatMap(({ packages }) => program.libraries.packagesUnder(sourceSet, packages))
      .flatMap((holder) =>
        program.libraries
          .classNames(sourceSet, holder)
          .map((name) => program.classNamed(`${holder}.${name}`, sourceSet)),
      )
      .filter((declaration) => !declaration.isAbstract && merged(declaration, COMPONENT));
    const automatic = excluded
      ? libraryAutoConfigurations(context).filter(({ qualifiedName }) => !excluded.has(qualifiedName))
      : [];
    const roots = [...scanned, ...context.suppliers.flatMap(({ root }) => root ?? []), ...automatic];
    const beans: Bean[] = [];
    const reached = new Map<JavaClass, Conditions>(roots.map((root) => [root, []]));
    for (const [declaration, given] of reached) {
      const conditions = declaration.origin === 'library' ? this.conditions.early(declaration, given) : undefined;
      if (!conditions) continue;
      const offer = (type: JavaType, name: string, aliases: string[], when: Conditions): number =>
        beans.push(
          outsideBean(
            { key: keyOf(type), kind: 'library', name, library: declaration.library, conditions: when },
            { aliases, types: classOf(type)?.name.endsWith('FactoryBean') ? withProduct(type) : [type] },
          ),
        );
      offer(declaration.rawType, declaration.name, [explicitName(declaration) ?? defaultName(declaration)], conditions);
      for (const method of declaration.lineage.flatMap(ownBeanMethods)) {
        const when = this.conditions.early(method, conditions);
        const dependency = method.annotations.find(({ name }) => /^ConditionalOn(Bean|SingleCandidate)$/.test(name));
        if (when)
          offer(
            method.returnType,
            method.name,
            beanMethodNames(method),
            dependency ? [...when, ...unread(dependency.label)] : when,
          );
      }
      for (const next of this.reachedFrom(declaration)) if (!reached.has(next)) reached.set(next, conditions);
    }
    return beans;
  }

  private reachedFrom(declaration: JavaClass): JavaClass[] {
    const {
      program,
      launch: { sourceSet },
    } = this.context;
    const { packageName, qualifiedName } = declaration;
    const members =
      program.libraries
        .referencesOf(sourceSet, packageName, qualifiedName.slice(packageName.length + 1).split('.'))
        ?.filter((name) => name.startsWith(`${qualifiedName}.`))
        .map((name) => program.classNamed(name, sourceSet)) ?? [];
    return [
      ...members.filter((member) => member.outer === declaration && isConfigurationCandidate(member)),
      ...everyMerged(declaration, IMPORT, ENABLE_PROPERTIES).flatMap((found) => found.classes('value')),
    ];
  }
}
