import type { Advice } from '../../../graph/wiring';
import { typeAsMemberOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import { hidingParameterOf, unboxedTypeOf } from '../../../languages/jvm/kotlin/value-classes';
import type { JavaField, JavaMember, JavaMethod, JavaParameter } from '../../../languages/jvm/members';
import {
  type ClassType,
  type JavaType,
  hasTypeVariable,
  isClass,
  typeLabel,
  sharedType,
} from '../../../languages/jvm/types';
import { cached, flatMap } from '../../../model/collections';
import type { FindingCode } from '../../../model/finding';
import type { Span } from '../../../model/span';
import type { InjectionPoint } from '../../../model/wiring';
import { injectedMembers } from '../../shared/jvm/jsr330';
import { type Dialect, GUICE_INJECT } from '../rules/dialect';
import type { GuiceKey } from '../keys';

const NEVER_RAW = ['Provider', 'TypeLiteral', 'MembersInjector'].map((name) => `com.google.inject.${name}`);

/** Something that Guice refuses as it is written. */
export interface Problem extends Advice {
  readonly code: FindingCode;
  readonly span: Span;
  readonly alsoAt?: readonly Span[];
}

/** A parameter or field that Guice fills. */
export interface Dependency extends InjectionPoint {
  readonly key: GuiceKey;
  readonly variable?: JavaField | JavaParameter;
  /** The parameters of its optional method, which is called with all or not at all. */
  readonly group?: readonly Dependency[];
}

export interface Injectable {
  readonly dependencies: readonly Dependency[];
  readonly problems: readonly Problem[];
}

/** Why Guice cannot construct a class by itself. */
export type Obstacle = 'abstract' | 'inner' | 'no-constructor' | 'private-constructor';

/** Reads from classes what Guice would inject, once for each type. */
export class Inspector {
  private readonly known = new WeakMap<ClassType, Map<JavaMethod | undefined, Injectable>>();
  private readonly constructors = new WeakMap<JavaClass, JavaMethod | Obstacle>();
  private readonly unmarked = new WeakMap<JavaClass, readonly JavaMember[]>();

  constructor(readonly dialect: Dialect) {}

  constructorOf(declaration: JavaClass): JavaMethod | Obstacle {
    return cached(this.constructors, declaration, () => {
      if (declaration.isAbstract || declaration.kind === 'enum') return 'abstract';
      if (declaration.isInner) return 'inner';
      const chosen =
        this.markedConstructors(declaration)[0] ??
        declaration.constructors.find(({ parameters }) => parameters.length === 0);
      if (!chosen) return 'no-constructor';
      const isHidden =
        chosen.visibility === 'private' && declaration.visibility !== 'private' && !this.dialect.injectOn(chosen);
      return isHidden ? 'private-constructor' : chosen;
    });
  }

  /** A constructor's parameters, and then the members. */
  construction(type: ClassType, constructor: JavaMethod): Injectable {
    return this.once(type, constructor, () =>
      join([
        { dependencies: [], problems: this.constructorProblems(constructor) },
        this.parameters(constructor, type, 'constructor'),
        this.membersOf(type),
      ]),
    );
  }

  providerMethod(method: JavaMethod, module: ClassType): Injectable {
    return this.once(module, method, () => this.parameters(method, module, 'constructor'));
  }

  /** In Guice's order: from the topmost class down, fields before methods. */
  membersOf(type: ClassType): Injectable {
    return this.once(type, undefined, () => this.members(type, false));
  }

  staticMembersOf(declaration: JavaClass): Injectable {
    return this.members(declaration.rawType, true);
  }

  /** The class's own members that Guice leaves alone, though they have a qualifier or an `@Inject` of another version. */
  unmarkedMembersOf(declaration: JavaClass): readonly JavaMember[] {
    const { dialect } = this;
    const isQualified = (member: JavaMember): boolean =>
      (member.kind === 'field' ? [member] : member.parameters).some((one) => dialect.qualifiersOn(one).length > 0);
    return cached(this.unmarked, declaration, ({ fields, methods }) =>
      [...fields, ...methods].filter(
        (member) =>
          !member.isStatic && !dialect.injectOn(member) && (dialect.ignoredInjectOn(member) ?? isQualified(member)),
      ),
    );
  }

  private once(type: ClassType, method: JavaMethod | undefined, read: () => Injectable): Injectable {
    return cached(
      cached(this.known, sharedType(type), () => new Map<JavaMethod | undefined, Injectable>()),
      method,
      read,
    );
  }

  private markedConstructors({ constructors }: JavaClass): JavaMethod[] {
    return constructors.filter((constructor) => this.dialect.injectOn(constructor));
  }

  /** An override without `@Inject` cancels the standard annotation, but not Guice's own. */
  private members(holder: ClassType, areStatic: boolean): Injectable {
    const members = injectedMembers(holder.declaration, {
      isMarked: (member) => this.dialect.injectOn(member),
      survivesOverride: (method) => method.annotation(GUICE_INJECT),
    });
    return join(members.filter(({ isStatic }) => isStatic === areStatic).map((member) => this.member(member, holder)));
  }

  private constructorProblems(constructor: JavaMethod): Problem[] {
    const { owner, nameSpan } = constructor;
    const marked = this.markedConstructors(owner);
    const [, second, ...more] = marked;
    if (!marked.includes(constructor)) return [];
    const alsoAt = [nameSpan, ...more.map((one) => one.nameSpan)];
    if (second)
      return [{ ...invalid(second.nameSpan, `${owner.name} has more than one constructor marked @Inject.`), alsoAt }];
    const hiding = hidingParameterOf(constructor);
    if (hiding) {
      const message = `${typeLabel(hiding.type)} is a value class, so Kotlin gives the constructor of ${owner.name} a parameter that Guice cannot fill. Build ${owner.name} in a provider method.`;
      return [invalid(hiding.span, message)];
    }
    const isOptional = constructor.annotation(GUICE_INJECT)?.boolean('optional');
    return isOptional
      ? [invalid(nameSpan, `The constructor of ${owner.name} cannot be optional.`)]
      : this.memberProblems(constructor);
  }

  private member(member: JavaMember, holder: ClassType): Injectable {
    const found =
      member.kind === 'field'
        ? this.variable(member, member, holder, 'field')
        : this.parameters(member, holder, 'method');
    const optional = member.annotation(GUICE_INJECT)?.boolean('optional') ?? false;
    if (!optional) return { ...found, problems: [...found.problems, ...this.memberProblems(member)] };
    const group: Dependency[] = [];
    group.push(...found.dependencies.map((dependency) => ({ ...dependency, optional, group })));
    return { dependencies: group, problems: [] };
  }

  private memberProblems(member: JavaMember): Problem[] {
    const { owner, nameSpan } = member;
    const name = `${owner.name}.${member.name}`;
    const isStandard = !member.annotation(GUICE_INJECT);
    if (member.kind === 'field')
      return member.isFinal && isStandard
        ? [invalid(member.span, `${name} is final, so the standard @Inject cannot set it.`)]
        : [];
    // Guice lets a method have the qualifier of the field of its name, as Scala writes accessors.
    const [misplaced] = owner.fields.some((field) => field.name === member.name)
      ? []
      : this.dialect.qualifiersOn(member);
    if (misplaced)
      return [invalid(misplaced.span, `${misplaced.label} is on ${name}, but belongs on one of its parameters.`)];
    if (isStandard && member.isAbstract) return [invalid(nameSpan, `${name} is abstract, so it cannot be injected.`)];
    return isStandard && member.typeParameters.length > 0
      ? [invalid(nameSpan, `${name} declares type parameters, so it cannot be injected.`)]
      : [];
  }

  private parameters(method: JavaMethod, holder: ClassType, via: Dependency['via']): Injectable {
    return join(method.parameters.map((parameter) => this.variable(parameter, method, holder, via)));
  }

  private variable(
    variable: JavaField | JavaParameter,
    member: JavaMember,
    holder: ClassType,
    via: Dependency['via'],
  ): Injectable {
    const { name, span } = variable;
    const type = unboxedTypeOf(variable) ?? typeAsMemberOf(variable.type, member, holder);
    const refusal = this.refusalOf(variable, type, holder);
    if (refusal) return { dependencies: [], problems: [invalid(span, refusal)] };
    let provided = type;
    for (let inner = this.dialect.providedBy(type); inner; inner = this.dialect.providedBy(inner)) provided = inner;
    return {
      dependencies: [
        { key: this.dialect.keyOn(variable, provided), span, via, name, variable, deferred: provided !== type },
      ],
      problems: [],
    };
  }

  private refusalOf(variable: JavaField | JavaParameter, type: JavaType, holder: ClassType): string | undefined {
    if (hasTypeVariable(type))
      return `${typeLabel(type)} cannot be a key: in ${typeLabel(holder)} it is not fully specified.`;
    if (type.kind === 'class' && type.args.length === 0 && isClass(type, ...NEVER_RAW))
      return `${variable.name} is a ${type.declaration.name} with no type argument.`;
    const qualifiers = this.dialect.qualifiersOn(variable);
    return qualifiers.length > 1
      ? `${variable.name} has more than one binding annotation: ${qualifiers.map(({ label }) => label).join(' and ')}.`
      : undefined;
  }
}

function invalid(span: Span, message: string): Problem {
  return { code: 'invalid-injection', span, message };
}

function join(parts: readonly Injectable[]): Injectable {
  return {
    dependencies: flatMap(parts, ({ dependencies }) => dependencies),
    problems: flatMap(parts, ({ problems }) => problems),
  };
}
