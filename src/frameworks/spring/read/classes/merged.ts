import type { Annotation, AnnotationValue } from '../../../../languages/jvm/annotations';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import { type Annotated, type JavaMethod, declaredFact } from '../../../../languages/jvm/members';
import { cached } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { hasRuntimeRetention, metaAnnotationsOf } from '../../../shared/jvm/annotations';
import { COMPONENT } from '../../names';
import { LIBRARIES } from '../../libraries';

const ALIAS_FOR = 'org.springframework.core.annotation.AliasFor';

/** An annotation that is written on an element, or on another annotation there, with the attributes that those override. */
export class MergedAnnotation {
  private known?: Map<string, readonly AnnotationValue[]>;

  constructor(
    readonly annotation: Annotation,
    readonly via?: MergedAnnotation,
  ) {}

  /** The annotation on the element itself. */
  get root(): Annotation {
    return this.via?.root ?? this.annotation;
  }

  get span(): Span {
    return this.root.span;
  }

  /** As `Annotation.is`, but quicker for the many names that are asked of every class. */
  is(qualifiedNames: readonly string[]): boolean {
    const { type } = this.annotation;
    return type.isGuessed ? type.is(...qualifiedNames) : qualifiedNames.includes(type.qualifiedName);
  }

  /** `names` are aliases of one attribute. */
  values(...names: string[]): readonly AnnotationValue[] {
    return cached((this.known ??= new Map<string, readonly AnnotationValue[]>()), names.join(), () => {
      const holders: MergedAnnotation[] = [];
      for (let holder = this.via; holder; holder = holder.via) holders.unshift(holder);
      const overriding = holders.flatMap((holder) =>
        this.overridesIn(holder, names).map((name) => holder.values(name)),
      );
      return (
        [...overriding, ...names.map((name) => this.annotation.values(name))].find((values) => values.some(isSet)) ?? []
      );
    });
  }

  strings(...names: string[]): string[] {
    return this.values(...names).flatMap((value) =>
      value.kind === 'constant' && typeof value.value === 'string' ? [value.value] : [],
    );
  }

  /** Some of the attribute's text is a constant that cannot be read. */
  isUnread(...names: string[]): boolean {
    return this.strings(...names).length < this.values(...names).length;
  }

  boolean(name: string): boolean | undefined {
    const [value] = this.values(name);
    return value?.kind === 'constant' && typeof value.value === 'boolean' ? value.value : undefined;
  }

  /** The name of an enum constant, or of a library's constant. */
  constantName(...names: string[]): string | undefined {
    const [value] = this.values(...names);
    return value?.kind === 'reference' ? value.name : undefined;
  }

  classes(...names: string[]): JavaClass[] {
    return this.values(...names).flatMap((value) =>
      value.kind === 'class' && value.type.kind === 'class' ? [value.type.declaration] : [],
    );
  }

  annotations(name: string): Annotation[] {
    return this.values(name).flatMap((value) => (value.kind === 'annotation' ? [value.annotation] : []));
  }

  private overridesIn({ annotation: holder }: MergedAnnotation, names: readonly string[]): string[] {
    const overrides = (element: JavaMethod): boolean => {
      const alias = element.annotation(ALIAS_FOR);
      if (!alias?.classes('annotation').some((target) => target.isSame(this.annotation.type))) return false;
      return names.includes(alias.string('attribute') || alias.string() || element.name);
    };
    const namesakes = names.filter((name) => name !== 'value' && holder.isWritten(name));
    return [...holder.type.methods.filter(overrides).map(({ name }) => name), ...namesakes];
  }
}

/** What Spring sees on an element, nearest first. A repeated annotation's container is opened. */
export function allMerged(element: Annotated): readonly MergedAnnotation[] {
  return element.annotations.length === 0 ? [] : element.fact(readMerged);
}

function readMerged(element: Annotated): MergedAnnotation[] {
  const found = element.annotations
    .filter(({ type }) => hasRuntimeRetention(type))
    .map((annotation) => new MergedAnnotation(annotation));
  const opened = new Set<string>();
  for (const holder of found) {
    const { annotation } = holder;
    if (isContainer(annotation)) {
      found.push(...annotation.annotations().map((repeated) => new MergedAnnotation(repeated, holder.via)));
    }
    if (isInert(annotation) || opened.has(annotation.type.id)) continue;
    opened.add(annotation.type.id);

    found.push(...metaAnnotationsOf(annotation).map((meta) => new MergedAnnotation(meta, holder)));
  }
  return found;
}

export function merged(element: Annotated, ...qualifiedNames: string[]): MergedAnnotation | undefined {
  return allMerged(element).find((found) => found.is(qualifiedNames));
}

export function everyMerged(element: Annotated, ...qualifiedNames: string[]): MergedAnnotation[] {
  return allMerged(element).filter((found) => found.is(qualifiedNames));
}

/** A third party's annotation that may be a stereotype, a qualifier, or the mark of a bean that its library makes. */
export function isForeign(annotation: Annotation): boolean {
  const { type } = annotation;
  return (
    !type.isInWorkspace &&
    !isInert(annotation) &&
    !type.packageName.startsWith('org.springframework.') &&
    type.origin !== 'outline' &&
    !type.annotations.some(({ name }) => name === 'Qualifier') &&
    !merged(type, COMPONENT)
  );
}

export function isInert({ type, name }: Annotation): boolean {
  return !type.isInWorkspace && (isOfInertPackage(type) || /^(Nullable|Non[Nn]ull|NotNull)$/.test(name));
}

const isOfInertPackage = declaredFact(({ packageName }: JavaClass): boolean =>
  LIBRARIES.inertPackages.test(packageName),
);

function isSet(value: AnnotationValue): boolean {
  return value.kind !== 'constant' || value.value !== '';
}

function isContainer({ name, type }: Annotation): boolean {
  return (
    /^((ComponentScan|PropertySource|MapperScan)s|ConditionalOn(Boolean)?Properties)$/.test(name) ||
    (name === 'Container' && type.outer?.name === 'ImportHttpServices')
  );
}
