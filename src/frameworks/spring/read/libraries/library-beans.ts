import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaMethod } from '../../../../languages/jvm/members';
import { cached, lazy, uniqueBy } from '../../../../model/collections';
import { type Conditions, both, implies } from '../../../../model/condition';
import { type Bean, nameOf } from '../../model';
import type { Wanted } from '../../rules/gaps';
import { mayRegister } from '../../rules/ownership';
import { MergedAnnotation } from '../classes/merged';
import type { LibraryRegistry } from '../loading/bean-conditions';
import type { ConditionEvaluator } from '../loading/conditions';
import type { Context } from '../loading/context';
import { unread } from '../loading/verdicts';
import {
  type LibraryConfiguration,
  type LibraryDefinition,
  type LibraryDefinitions,
  type LibraryRegistrar,
  type Roots,
  exhaustiveDefinitions,
  libraryDefinitions,
} from './definitions';

/** The definitions that one scan, one import or auto-configuration brings to a context. */
interface Part {
  readonly definitions: LibraryDefinitions;
  readonly conditions: Conditions;
  readonly roots: Roots;
  readonly index: number;
  readonly fates: Map<LibraryConfiguration | LibraryDefinition, Fate>;
  readonly beans: Map<LibraryDefinition, Bean | undefined>;
}

/** Why a definition is left out: a condition of a class or method, or the exclusion of an auto-configuration. */
export interface Refused {
  readonly holder: string;
  readonly condition?: MergedAnnotation;
}

type Fate = { readonly conditions: Conditions } | Refused;

/** A moment in the order of registration. */
interface Moment {
  readonly part: number;
  readonly rank: number;
}

const END: Moment = { part: Infinity, rank: 0 };

/**
 * The beans that libraries define for a context. Spring registers them after the application's own, and each condition looks only
 * at what came before it. So a definition is judged when a point asks for its type, along with the earlier ones that it depends on.
 */
export class LibraryBeans {
  private readonly parts = lazy(() => this.readParts());

  constructor(
    private readonly context: Context,
    private readonly conditions: ConditionEvaluator,
  ) {}

  ofClass(declaration: JavaClass, before = END): Bean[] {
    const isAny = declaration.is('java.lang.Object');
    return this.select(({ all, byClass }) => (isAny ? all : byClass.get(declaration.id)), before);
  }

  named(name: string, before = END): Bean[] {
    return this.select(({ byName }) => byName.get(name), before);
  }

  /** The bean methods of a name that Spring registers in every run, whatever beans of that name the project has. */
  unconditional(name: string): LibraryDefinition[] {
    return this.parts()
      .filter(({ roots }) => roots.kind === 'automatic' || (roots.kind === 'class' && !roots.isRegistered))
      .flatMap((part) =>
        (part.definitions.byName.get(name) ?? []).filter((definition) => {
          if (!definition.method || nameOf(definition.bean()) !== name) return false;
          const fate = this.fateOf(part, definition);
          return 'conditions' in fate && fate.conditions.length === 0;
        }),
      );
  }

  /** The definitions of a class that are left out. */
  refused(declaration: JavaClass): (Refused & { readonly bean: Bean })[] {
    return this.parts().flatMap((part) =>
      (part.definitions.byClass.get(declaration.id) ?? []).flatMap((definition) => {
        const fate = this.fateOf(part, definition);
        return 'holder' in fate ? { ...fate, bean: definition.bean() } : [];
      }),
    );
  }

  /** A definition of a class that is left out only because no library that is read has a class that it needs. */
  unsettled(declaration: JavaClass): Bean | undefined {
    const { program, launch, ownership } = this.context;
    const idOf = ({ configuration, method }: LibraryDefinition): string =>
      `${configuration.declaration.id} ${method?.name}`;
    return (ownership.classPath.active().length > 0 ? this.parts() : [])
      .flatMap(({ definitions, roots }) => {
        const known = new Set(definitions.byClass.get(declaration.id)?.map(idOf));
        const all = exhaustiveDefinitions(program, launch.sourceSet, roots).byClass.get(declaration.id) ?? [];
        return all.filter((definition) => !known.has(idOf(definition)));
      })[0]
      ?.bean();
  }

  get definitions(): LibraryDefinitions[] {
    return this.parts().map(({ definitions }) => definitions);
  }

  /** Code of a library that may define a bean. */
  registrarOf(wanted: Wanted, before = END): LibraryRegistrar | undefined {
    const isDeclared = this.definitions.some(({ byClass }) => byClass.has(wanted.type?.id ?? ''));
    for (const part of this.parts()) {
      const found = part.definitions.registrars.find((registrar) => {
        if (!isBefore(part, registrar.rank, before) || !mayRegister(this.context, registrar, wanted, isDeclared))
          return false;
        const fate = this.fateOfConfiguration(part, registrar.configuration);
        return 'conditions' in fate && this.context.truths.usually(fate.conditions) !== false;
      });
      if (found) return found;
    }
    return undefined;
  }

  private readParts(): Part[] {
    const { program, launch, scans, libraryImports, excludedAutoConfigurations, hasOnlyListed } = this.context;
    const packages = new Set(scans.map((scan) => scan.packages).filter(Boolean));
    const imports = uniqueBy(libraryImports, ({ declaration, conditions }) =>
      [declaration.id, ...conditions.map(({ id }) => id)].join(),
    );
    const all: [Roots, Conditions][] = [
      ...[...packages].map((one): [Roots, Conditions] => [{ kind: 'scan', packages: one }, []]),
      ...imports.map(({ declaration, isRegistered, conditions }): [Roots, Conditions] => [
        { kind: 'class', name: declaration.qualifiedName, isRegistered },
        conditions,
      ]),
    ];
    if (excludedAutoConfigurations)
      all.push([{ kind: 'automatic', annotations: launch.autoConfiguring ?? [], hasOnlyListed }, []]);
    return all.map(([roots, conditions], index) => ({
      definitions: libraryDefinitions(program, launch.sourceSet, roots),
      conditions,
      roots,
      index,
      fates: new Map(),
      beans: new Map(),
    }));
  }

  private select(
    pick: (definitions: LibraryDefinitions) => readonly LibraryDefinition[] | undefined,
    before: Moment,
  ): Bean[] {
    const found: Bean[] = [];
    for (const part of this.parts()) {
      for (const definition of pick(part.definitions) ?? []) {
        const bean = isBefore(part, definition.rank, before) ? this.beanOf(part, definition) : undefined;
        const isRepeated = (other: Bean): boolean =>
          bean !== undefined && nameOf(other) === nameOf(bean) && implies(bean.conditions, other.conditions);
        if (bean && !found.some(isRepeated)) found.push(bean);
      }
    }
    return found;
  }

  private beanOf(part: Part, definition: LibraryDefinition): Bean | undefined {
    return cached(part.beans, definition, () => {
      const bean = definition.bean();
      const fate = this.fateOf(part, definition);
      const isReplaced = this.context.named(nameOf(bean)).some(({ conditions }) => conditions.length === 0);
      // The filters of a scan are not applied to jars.
      const mayYield = part.roots.kind === 'scan';
      return 'conditions' in fate && !isReplaced ? { ...bean, conditions: fate.conditions, mayYield } : undefined;
    });
  }

  private fateOf(part: Part, definition: LibraryDefinition): Fate {
    return cached(part.fates, definition, () => {
      const { configuration, rank, method } = definition;
      const fate = this.fateOfConfiguration(part, configuration);
      return 'conditions' in fate && method ? this.judge(method, fate.conditions, { part: part.index, rank }) : fate;
    });
  }

  private fateOfConfiguration(part: Part, configuration: LibraryConfiguration): Fate {
    return cached(part.fates, configuration, (): Fate => {
      const { declaration, importer, selector, rank } = configuration;
      if (!importer && this.context.excludedAutoConfigurations?.has(declaration.qualifiedName))
        return { holder: declaration.name };
      const given = importer ? this.fateOfConfiguration(part, importer) : { conditions: part.conditions };
      if ('holder' in given) return given;
      const picked = selector ? unread(`${selector.name} picks ${declaration.name}`) : [];
      return this.judge(declaration, both(given.conditions, picked), { part: part.index, rank });
    });
  }

  private judge(element: JavaClass | JavaMethod, given: Conditions, moment: Moment): Fate {
    const registry: LibraryRegistry = {
      id: `${moment.part}.${moment.rank}`,
      ofClass: (declaration) => this.ofClass(declaration, moment),
      named: (name) => this.named(name, moment),
      mayHave: (wanted) => this.registrarOf(wanted, moment) !== undefined,
    };
    const outcome = this.conditions.whole(element, given, registry);
    const holder = element.kind === 'method' ? `${element.owner.name}.${element.name}` : element.name;
    return outcome instanceof MergedAnnotation ? { holder, condition: outcome } : { conditions: outcome };
  }
}

function isBefore({ index }: Part, rank: number, moment: Moment): boolean {
  return (
    moment === END || (rank !== Infinity && (index < moment.part || (index === moment.part && rank < moment.rank)))
  );
}
