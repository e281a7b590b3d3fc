import type { Annotation } from '../../../languages/jvm/annotations';
import { overrides } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMember } from '../../../languages/jvm/members';
import type { JavaType } from '../../../languages/jvm/types';
import { cached, mapDefined, uniqueBy } from '../../../model/collections';
import type { Gap } from '../../../model/wiring';
import { NAMED, decapitalize } from '../../shared/jvm/jsr330';
import { DEPENDENT, REST_COMPONENTS, SWITCHES } from '../libraries';
import type { Archive, Bean, Deployment, Point, Qualifier, Skip } from '../model';
import {
  ALTERNATIVE,
  COMPONENT_TEST,
  DECORATOR,
  DEFAULT,
  DEFAULT_BEAN,
  INTERCEPTOR,
  PRIORITY,
  SESSION_BEAN,
  SPECIALIZES,
  TEST_PROFILE,
} from '../names';
import {
  ANY_QUALIFIER,
  DEFAULT_QUALIFIER,
  annotationsOfClass,
  hasAny,
  isNamed,
  libraryStereotype,
  qualifiersAmong,
  scopesOn,
  stereotypesAmong,
  withImplied,
} from './annotations';
import { closureOf, restrictedBy, typesOfSessionBean } from './bean-types';
import { buildConditionsOn } from './build-conditions';
import { Discovery, matchesPattern } from './discovery';
import { beansOfExtensions } from './extensions';
import { generatedBeanOf } from './generated-beans';
import { lookupsIn } from './lookups';
import { keyOf, pointOf, pointsOfClass } from './points';

export type Declaration = JavaClass | JavaMember;

/** The priority that `quarkus.arc.selected-alternatives` gives. */
const SELECTED = 2 ** 31 - 1;

export function isMember(declaration: Declaration): declaration is JavaMember {
  return declaration.kind === 'field' || declaration.kind === 'method';
}

export function classAround(declaration: Declaration): JavaClass {
  return isMember(declaration) ? declaration.owner : declaration;
}

export function typeOf(declaration: Declaration): JavaType {
  return isMember(declaration) && declaration.kind === 'method' ? declaration.returnType : declaration.type;
}

/** The enabled beans of a deployment, and why the other candidates are none. */
export class Catalogue {
  readonly discovery: Discovery;
  readonly beans: readonly Bean[];
  /** What is declared as a bean or producer, but is not enabled. */
  readonly disabled = new Map<Declaration, Skip>();
  private readonly isQuarkus: boolean;
  private readonly qualifiers = new Map<Declaration, Qualifier[]>();

  constructor(readonly deployment: Deployment) {
    this.isQuarkus = deployment.platform === 'quarkus';
    this.discovery = new Discovery(deployment);
    const candidates = this.discovery.candidates();
    const classes = this.unspecialized(mapDefined(candidates, (one) => this.beanOfClass(one)));
    const producers = classes
      .filter(({ role, kind }) => role === 'bean' && kind === 'class')
      .flatMap((declaring) =>
        mapDefined(this.discovery.producersOf(declaring.declaration as JavaClass), (one) => this.read(one, declaring)),
      );
    this.beans = [
      ...classes,
      ...this.unspecialized(producers),
      ...this.disabledProducers(),
      ...beansOfExtensions(deployment),
    ];
  }

  /** Weld checks the parameters of a producer that is not selected, though it serves nothing. */
  private disabledProducers(): Bean[] {
    if (this.isQuarkus) return [];
    return [...this.disabled]
      .filter(([, { cause }]) => cause === 'alternative')

      .flatMap(([declaration]) => (isMember(declaration) ? declaration : this.discovery.producersOf(declaration)))
      .map((producer) =>
        this.component(producer, this.pointsOf(producer, undefined), this.deployment.platform === 'se'),
      )
      .filter(({ points }) => points.length > 0);
  }

  private component(declaration: Declaration, points: readonly Point[], isSure: boolean): Bean {
    return {
      key: keyOf(typeOf(declaration), []),
      kind: 'entry',
      role: 'component',
      name: declaration.name,
      span: declaration.nameSpan,
      declaration,
      archive: this.discovery.archiveOf(classAround(declaration)),
      types: [],
      qualifiers: [],
      points: isSure ? points : points.map((point) => ({ ...point, demand: 'possible' })),
    };
  }

  private beanOfClass(declaration: JavaClass): Bean | undefined {
    const { discovery, deployment } = this;
    if (declaration.isInterface) return generatedBeanOf(declaration, deployment);
    if (!discovery.skipOf(declaration)) return this.read(declaration);
    if (!discovery.isComponent(declaration)) return undefined;
    return this.component(declaration, pointsOfClass(declaration, false), !hasAny(declaration, REST_COMPONENTS));
  }

  private read(declaration: Declaration, declaring?: Bean): Bean | undefined {
    const owner = classAround(declaration);
    const archive = this.discovery.archiveOf(owner);
    const annotations = isMember(declaration) ? declaration.annotations : annotationsOfClass(declaration);
    const stereotypes = stereotypesAmong(annotations);
    const known = mapDefined(stereotypes, libraryStereotype);
    const all = [...annotations, ...stereotypes.flatMap((stereotype) => stereotype.annotations)];
    const role = hasAny(declaration, INTERCEPTOR)
      ? 'interceptor'
      : hasAny(declaration, DECORATOR)
        ? 'decorator'
        : 'bean';
    const isAlternative = all.some((one) => one.is(...ALTERNATIVE)) || known.some(({ priority }) => priority);

    const conditions = this.isQuarkus ? buildConditionsOn(declaration, this.deployment.settings) : [];
    const unmet = conditions.find(({ holds }) => holds === false);
    if (unmet) {
      const { annotation, isSettable } = unmet;
      const reason = `is left out of this build by ${annotation.label}`;
      return this.disable(declaration, {
        cause: 'condition',
        reason,
        span: annotation.span,
        dependsOnSettings: isSettable,
      });
    }
    const names = [owner, ...stereotypes];
    const isSelected = this.deployment.settings
      .list('quarkus.arc.selected-alternatives')
      .some((pattern) => names.some((one) => matchesPattern(one, pattern)));
    const priority =
      isAlternative && isSelected
        ? SELECTED
        : (priorityAmong(all) ?? known.find((one) => one.priority)?.priority ?? declaring?.priority);
    const needsSelection =
      (isAlternative || role !== 'bean') && priority === undefined && !(this.isQuarkus && role !== 'bean');
    const selectedIn = needsSelection ? this.archivesEnabling(names, declaring) : declaring?.selectedIn;
    if (selectedIn?.length === 0) {
      const way = this.isQuarkus ? 'quarkus.arc.selected-alternatives' : 'beans.xml';
      return this.disable(declaration, {
        cause: 'alternative',
        reason: `is an alternative that neither @Priority nor ${way} selects`,
      });
    }

    const type = typeOf(declaration);
    const qualifiers = this.qualifiersOf(declaration);
    const isSession = this.deployment.platform === 'ee' && hasAny(declaration, SESSION_BEAN);
    const byExtension = declaring ? undefined : this.discovery.scopeByExtension(owner);
    const context = scopesOn(all)[0] ?? known[0]?.scope ?? byExtension ?? DEPENDENT;
    const hasDefaultName = all.some((one) => one.is(...NAMED)) || known.some((one) => one.isNamed);
    const named = qualifiers.find(isNamed)?.annotation;
    const beanName = named?.string() || (named || hasDefaultName ? defaultNameOf(declaration) : undefined);
    const unread =
      conditions.find(({ holds }) => holds === undefined)?.annotation ?? all.find((one) => one.is(...SWITCHES));
    const doubt = unread ? { reason: `${unread.label} is not evaluated`, span: unread.span } : declaring?.doubt;
    return {
      key: keyOf(
        type,
        qualifiers.filter((one) => one !== ANY_QUALIFIER),
      ),
      kind: declaring ? 'method' : 'class',
      name: declaration.name,
      span: declaration.nameSpan,
      aliases: beanName === undefined ? undefined : [beanName],
      scope: context === DEPENDENT ? undefined : `@${context.name}`,
      conditions: unread && [{ id: unread.id, holds: true, text: unread.label }],
      selfStarting: role !== 'bean' || byExtension !== undefined || beanName !== undefined || isSession,
      types: restrictedBy(declaration, isSession ? typesOfSessionBean(owner) : closureOf(type)),
      role,
      declaration,
      archive,
      qualifiers,
      beanName,
      context,
      declaring,
      isAlternative,
      priority,
      selectedIn,
      isSession,
      isDefault: this.isQuarkus && declaration.annotation(DEFAULT_BEAN) !== undefined,
      doubt: doubt ?? doubtInTests(owner) ?? doubtInArchive(owner, archive, all),
      dependsOnSettings: conditions.some(({ isSettable }) => isSettable) || declaring?.dependsOnSettings,
      points: this.pointsOf(declaration, declaring),
    };
  }

  private pointsOf(declaration: Declaration, declaring: Bean | undefined): Point[] {
    const { isQuarkus, deployment } = this;
    if (!isMember(declaration))
      return [...pointsOfClass(declaration, isQuarkus), ...lookupsIn(deployment.program, declaration)];
    const { owner, nameSpan: span, isStatic } = declaration;
    const parameters = declaration.kind === 'method' ? declaration.parameters : [];
    const points = parameters.map((parameter) => pointOf(parameter, owner, isQuarkus));
    if (!declaring) return points;
    const { key } = declaring;
    return [
      ...points,
      { key, span, via: 'link', wants: 'declaring', type: owner.type, qualifiers: [], deferred: isStatic },
    ];
  }

  /** A producer of a selected alternative needs no selection of its own. */
  private archivesEnabling(classes: readonly JavaClass[], declaring: Bean | undefined): readonly Archive[] | undefined {
    const enabling = this.deployment.archives.filter(({ enabled }) =>
      classes.some(({ binaryName }) => enabled.has(binaryName)),
    );
    return enabling.length === 0 && declaring?.isAlternative ? declaring.selectedIn : enabling;
  }

  private qualifiersOf(declaration: Declaration): Qualifier[] {
    return cached(this.qualifiers, declaration, () => {
      const annotations = isMember(declaration) ? declaration.annotations : annotationsOfClass(declaration);
      const own = withImplied(qualifiersAmong(annotations, defaultNameOf(declaration)));
      const parent = this.specializedBy(declaration);
      if (!parent) return own;
      const written = own.filter((one) => one !== DEFAULT_QUALIFIER || hasAny(declaration, DEFAULT));
      return uniqueBy([...written, ...this.qualifiersOf(parent)], ({ id, annotation }) => annotation?.id ?? id);
    });
  }

  /** What `@Specializes` on it refers to. */
  specializedBy(declaration: Declaration): Declaration | undefined {
    if (this.isQuarkus || !hasAny(declaration, SPECIALIZES)) return undefined;
    const [owner, parent] = classAround(declaration).lineage;
    if (!parent || parent.lineage.includes(owner as JavaClass)) return undefined;
    if (!isMember(declaration)) return parent;
    return parent.methods.find((method) => declaration.kind === 'method' && overrides(declaration, method));
  }

  /** In Weld, a chain of specializations ends at an alternative that is not selected. */
  private unspecialized(beans: readonly Bean[]): Bean[] {
    for (const { declaration, name, span } of beans) {
      const parent = declaration && this.specializedBy(declaration);
      if (parent) this.disable(parent, { cause: 'other', reason: `is specialized by ${name}`, span });
    }
    return beans.filter(({ declaration }) => !declaration || !this.disabled.has(declaration));
  }

  private disable(declaration: Declaration, skip: Skip): undefined {
    this.disabled.set(declaration, skip);
    return undefined;
  }
}

function priorityAmong(annotations: readonly Annotation[]): number | undefined {
  const priority = annotations.find((one) => one.is(...PRIORITY));
  const value = priority?.value();
  return priority && (value?.kind === 'constant' ? Number(value.value) : NaN);
}

function defaultNameOf(declaration: Declaration): string {
  const { name, kind } = declaration;
  if (!isMember(declaration)) return name.charAt(0).toLowerCase() + name.slice(1);
  const property = kind === 'method' ? /^(?:get|is)(.+)/.exec(name)?.[1] : undefined;
  return property === undefined ? name : decapitalize(property);
}

/** Quarkus keeps the beans in a test profile or a component test from the other tests. */
function doubtInTests(owner: JavaClass): Gap | undefined {
  const holder = [owner, owner.outer].find(
    (one) => one?.sourceSet.test && (one.isSubclassOf(TEST_PROFILE) || one.annotation(COMPONENT_TEST)),
  );
  return holder && { reason: `only the tests of ${holder.name} have ${owner.name}`, span: holder.nameSpan };
}

/** A class with a scope is a bean in either discovery mode. */
function doubtInArchive(
  owner: JavaClass,
  archive: Archive | undefined,
  annotations: readonly Annotation[],
): Gap | undefined {
  if (archive?.exclusions.some(({ pattern }) => matchesPattern(owner, pattern)))
    return { reason: `beans.xml excludes ${owner.name} under a condition`, span: archive.span };
  return scopesOn(annotations).some((scope) => scope.isNormal || scope === DEPENDENT) ? undefined : archive?.doubt;
}
