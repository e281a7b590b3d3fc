import type { Editing } from '../../../languages/jvm/editing';
import { canNameIn, nameForKey } from '../../../languages/jvm/editing/names';
import { type NewAnnotation, code, copyOf } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { classOf } from '../../../languages/jvm/types';
import { mapDefined } from '../../../model/collections';
import type { Fix } from '../../../model/finding';
import type { Injection } from '../../../model/graph';
import { consumes, makingOf } from '../../shared/jvm/making';
import type { Bean, Point, Qualifier } from '../model';
import { ALL, DEFAULT_BEAN, REGISTER_REST_CLIENT, UNREMOVABLE, VETOED } from '../names';
import { isNamed, isOnlySupposed, scopeOf } from '../read/annotations';
import { type Catalogue, type Declaration, classAround, isMember } from '../read/catalogue';
import type { NearMatch } from './near-matches';

const APPLICATION_SCOPED = 'enterprise.context.ApplicationScoped';
const REST_CLIENT = 'org.eclipse.microprofile.rest.client.inject.RestClient';

export class Fixes {
  private readonly editing: Editing;
  private readonly isQuarkus: boolean;

  constructor(private readonly catalogue: Catalogue) {
    this.editing = catalogue.deployment.program.editing;
    this.isQuarkus = catalogue.deployment.platform === 'quarkus';
  }

  forMissing(point: Point, consumer: Bean, matches: readonly NearMatch[]): Fix[] {
    return [
      ...matches.flatMap((match) => this.mend(point, match)),
      ...this.askForAll(point),
      ...this.addProducer(point, consumer),
    ];
  }

  forAmbiguity(point: Point, candidates: readonly Bean[]): Fix[] {
    const preferring = ({ declaration, name, isAlternative, isDefault }: Bean): Fix[] => {
      if (!declaration || isAlternative || isDefault) return [];
      const { nameSpan } = declaration;
      const prefer = this.editing
        .addAnnotation(nameSpan, this.standard('enterprise.inject.Alternative'))
        .addAnnotation(nameSpan, this.priority());
      const yielding = this.editing.addAnnotation(nameSpan, code.annotation(DEFAULT_BEAN));
      return [
        // Before CDI 4.1, only a class can have a priority.
        ...(isMember(declaration) && !this.isQuarkus
          ? []
          : prefer.fix(`Prefer ${name}, as an alternative with a priority`)),
        ...(this.isQuarkus ? yielding.fix(`Make ${name} a @DefaultBean`) : []),
      ];
    };
    return [...candidates.flatMap((bean) => this.askFor(point, bean)), ...candidates.flatMap(preferring)];
  }

  forRemoved({ declaration }: Bean): Fix[] {
    return declaration ? this.annotate(declaration, code.annotation(UNREMOVABLE), 'Unremovable') : [];
  }

  forCycle(edges: readonly Injection<Bean, Point>[]): Fix[] {
    const scoping = edges.flatMap(({ consumer: { declaration, name } }) => {
      const old = declaration?.annotations.find(({ type }) => scopeOf(type));
      const scope = this.standard(APPLICATION_SCOPED);
      if (!declaration || isMember(declaration)) return [];
      const edit = old
        ? this.editing.replaceAnnotation(old.span, scope)
        : this.editing.addAnnotation(declaration.nameSpan, scope);
      return edit.fix(`Make ${name} @ApplicationScoped`);
    });
    const deferring = edges.flatMap(({ point: { variable, key } }) =>
      variable
        ? this.editing.defer(variable, `${this.namespace}.inject.Provider`).fix(`Inject a Provider of ${key.label}`)
        : [],
    );
    return [...scoping, ...deferring];
  }

  private mend(point: Point, { declaration, cause, bean, span: place }: NearMatch): Fix[] {
    const { editing } = this;
    const { name, annotations, span } = declaration;
    const owner = classAround(declaration);
    switch (cause) {
      case 'produces':
        return this.annotate(declaration, this.standard('enterprise.inject.Produces'), 'Produces');
      case 'annotation':
        return this.giveScope(point, owner);
      case 'constructor': {
        const [only, other] = owner.constructors;
        return only && !other
          ? editing
              .annotateConstructor(only, this.standard('inject.Inject'))
              .fix(`Annotate the constructor of ${name} with @Inject`)
          : [];
      }
      case 'vetoed':
        return annotations
          .filter((one) => one.is(...VETOED))
          .flatMap((one) => editing.removeAnnotation(one.span).fix(`Remove @Vetoed from ${name}`));
      case 'alternative':
        return this.annotate(owner, this.priority(), 'Priority');
      case 'namespace':
        return editing
          .changePackage(span.file, ['javax.enterprise'], 'jakarta.enterprise')
          .changePackage(span.file, ['javax.inject'], 'jakarta.inject')
          .fix(`Use the jakarta annotations in ${name}`);
      case 'condition':
        return place
          ? editing
              .replaceAnnotation(place, code.annotation(DEFAULT_BEAN))
              .fix(`Make ${name} the @DefaultBean of every build`)
          : [];
      case 'qualifiers':
        return bean ? this.askFor(point, bean) : [];
      default:
        return [];
    }
  }

  private giveScope({ type }: Point, declaration: JavaClass): Fix[] {
    const wanted = classOf(type);
    if (wanted && wanted !== declaration && consumes(declaration, wanted)) return [];
    const old = declaration.annotations.find((one) => scopeOf(one.type));
    return ['ApplicationScoped', 'Dependent'].flatMap((name) => {
      const scope = this.standard(`enterprise.context.${name}`);
      return old
        ? this.editing.replaceAnnotation(old.span, scope).fix(`Make ${declaration.name} @${name}`)
        : this.annotate(declaration, scope, name);
    });
  }

  /** Gives the point the qualifier of a bean in place of its own. */
  private askFor({ variable, qualifiers }: Point, { declaration, name, qualifiers: offered }: Bean): Fix[] {
    if (!variable || !declaration) return [];
    const old = qualifiers.find(({ annotation }) => annotation)?.annotation;
    const qualifier = offered.find((one) => one.annotation && !isOnlySupposed(one));
    const isClient = declaration.annotation(REGISTER_REST_CLIENT) !== undefined;
    if (qualifier?.annotation && !canNameIn(variable.owner, qualifier.annotation.type)) return [];
    const copy = isClient ? code.annotation(REST_CLIENT) : qualifier && this.copy(qualifier);
    const title = copy
      ? `Ask for ${name} with ${qualifier?.label ?? '@RestClient'}`
      : `Remove ${old?.label ?? ''} to get ${name}`;
    return (copy ?? old) ? this.editing.setQualifier(variable, old, copy).fix(title) : [];
  }

  private askForAll({ variable, type }: Point): Fix[] {
    return this.isQuarkus && variable && classOf(type)?.is('java.util.List')
      ? this.editing.setQualifier(variable, undefined, code.annotation(ALL)).fix('Ask for all beans with @All')
      : [];
  }

  /** In a class that has producers, or else as a static method of the consumer, which then needs no instance of itself. */
  private addProducer({ type, qualifiers, key }: Point, consumer: Bean): Fix[] {
    const own = consumer.role === 'bean' && consumer.declaration ? classAround(consumer.declaration) : undefined;
    const holders = mapDefined(
      this.catalogue.beans,
      ({ declaring }) => declaring?.declaration && classAround(declaring.declaration),
    );
    const holder = holders.find(({ sourceSet }) => sourceSet === own?.sourceSet) ?? own;
    const making = holder && makingOf(type, holder);
    if (!holder || !making || (holder === own && holder.isKotlin)) return [];
    const copies = mapDefined(qualifiers, (one) => this.copy(one));
    const annotations = [this.standard('enterprise.inject.Produces'), ...copies];
    const method = {
      annotations,
      name: nameForKey(type, copies[0]),
      returns: type,
      isStatic: holder === own,
      ...making,
    };
    return this.editing.addMethod(holder, method).fix(`Add a producer of ${key.label} to ${holder.name}`);
  }

  /** A `@Named` without a value would mean another name in another place. */
  private copy(qualifier: Qualifier): NewAnnotation | undefined {
    const { annotation, label } = qualifier;
    if (!annotation || !isNamed(qualifier)) return annotation && copyOf(annotation);
    return code.named(annotation.type.rawType, JSON.parse(label.slice('@Named('.length, -1)) as string);
  }

  private annotate({ nameSpan, name }: Declaration, annotation: NewAnnotation, label: string): Fix[] {
    return this.editing.addAnnotation(nameSpan, annotation).fix(`Annotate ${name} with @${label}`);
  }

  private priority(): NewAnnotation {
    return code.annotation(`${this.namespace}.annotation.Priority`, { value: code.constant(1) });
  }

  private standard(name: string): NewAnnotation {
    return code.annotation(`${this.namespace}.${name}`);
  }

  private get namespace(): string {
    return this.catalogue.deployment.version === 2 ? 'javax' : 'jakarta';
  }
}
