import { methodsOf, typeAsMemberOf } from '../../../languages/jvm/hierarchy';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaMethod, JavaParameter } from '../../../languages/jvm/members';
import { type ClassType, type JavaType, classOf, typeId, typeLabel } from '../../../languages/jvm/types';
import type { Span } from '../../../model/span';
import { type Mismatch, explainMismatch } from '../explain/assisted';
import type { BindingElement, Implementation } from '../model';
import type { Problem } from '../read/inspector';
import { ASSISTED, type GuiceKey, keyOf, qualifierWith } from '../keys';
import type { BindingMaker, Parts } from './bindings';
import { Environment, type GuiceAnswer, type GuiceBinding, type GuicePoint, resolved } from './environment';

/** The factory that assisted injection generates: each of its methods builds a class in a child injector that binds the arguments. */
export function factoryParts(
  maker: BindingMaker,
  element: BindingElement,
  implementations: readonly Implementation[],
  home: Environment,
): Parts {
  const {
    key: { type, label },
    span,
  } = element;
  const problems: Problem[] = [];
  const factory = type.kind === 'class' && type.declaration.isInWorkspace ? type : undefined;
  if (factory && !factory.declaration.isInterface)
    problems.push({
      code: 'invalid-binding',
      span,
      message: `${label} must be an interface to be an assisted factory.`,
    });
  // Guice implements default methods too, and never runs their bodies.
  const methods = factory?.declaration.isInterface
    ? methodsOf(factory.declaration).filter(
        ({ isStatic, visibility, owner }) => !isStatic && visibility !== 'private' && owner.isInWorkspace,
      )
    : [];
  const points = methods.map((method): GuicePoint => {
    const key = maker.inspector.dialect.keyOn(method, typeAsMemberOf(method.returnType, method, factory as ClassType));
    const product = (implementations.find((one) => one.key.id === (key.fallback ?? key).id) ?? key).type;
    const answer = new FactoryMethod(maker, element, method, home, problems).produce(product);
    return { key, span: method.nameSpan, via: 'link', deferred: true, answer };
  });
  return {
    kind: 'library',
    name: typeLabel(type),
    making: 'gathering',
    definition: factory?.declaration.nameSpan,
    points: () => points,
    problems,
  };
}

class FactoryMethod {
  private readonly child: Environment;
  private readonly given: readonly string[];

  constructor(
    private readonly maker: BindingMaker,
    private readonly factory: BindingElement,
    private readonly method: JavaMethod,
    home: Environment,
    private readonly problems: Problem[],
  ) {
    this.child = new Environment([], home);
    this.given = method.parameters.map((parameter) => {
      const key = this.assistedKey(parameter, factory.key.type as ClassType);
      if (this.child.explicit.has(key.id)) {
        problems.push({
          code: 'duplicate-binding',
          span: parameter.span,
          message: `${method.name} takes ${key.label} twice; give each its own @Assisted("name").`,
        });
      }
      const foreign = maker.inspector.dialect.qualifiersOn(parameter).find(({ type }) => !type.is(ASSISTED));
      if (foreign)
        this.refuse(
          `A factory's parameter can have no qualifier but @Assisted, and this has ${foreign.label}.`,
          parameter.span,
          'invalid-injection',
        );
      const binding: GuiceBinding = {
        key,
        kind: 'value',
        name: `argument ${parameter.name}`,
        span: parameter.span,
        implicit: true,
        home: this.child,
        making: 'gathering',
        points: () => [],
      };
      this.child.explicit.set(key.id, [binding]);
      return key.id;
    });
  }

  produce(type: JavaType | undefined): GuiceAnswer {
    const declaration = classOf(type);
    if (this.method.returnType.kind === 'primitive') {
      this.refuse(
        `${this.method.name} returns no object, but Guice takes every method of a factory to build one.`,
        this.method.nameSpan,
        'invalid-binding',
      );
      return resolved([]);
    }
    if (type?.kind !== 'class' || !declaration?.isInWorkspace || declaration.damage) {
      return {
        status: 'unknown',
        reason: `the class that ${this.method.name} builds cannot be read`,
        span: this.factory.span,
      };
    }
    const constructor = this.constructorOf(declaration, type);
    if (!constructor) return resolved([]);
    const { module, when: conditions } = this.factory;
    const parts = this.maker.constructed(type, constructor);
    if (parts.scoping)
      this.refuse(
        `${declaration.name} has a scope annotation, which a class that a factory builds may not have.`,
        declaration.nameSpan,
        'scope-mismatch',
      );
    return resolved([
      {
        ...parts,
        scoping: undefined,
        key: keyOf(type),
        home: this.child,
        span: declaration.nameSpan,
        module,
        conditions,
      },
    ]);
  }

  private constructorOf(declaration: JavaClass, type: ClassType): JavaMethod | undefined {
    const { method, given } = this;
    const marked = declaration.constructors.filter((one) =>
      one.annotation('com.google.inject.assistedinject.AssistedInject'),
    );
    if (marked.length === 0) {
      const constructor = this.maker.inspector.constructorOf(declaration);
      if (typeof constructor !== 'string') return constructor;
      const why =
        constructor === 'abstract'
          ? 'is abstract, and no implement(…) names a class for it'
          : 'has no injectable constructor';
      return this.refuse(
        `${method.owner.name}.${method.name} cannot build ${declaration.name}, which ${why}.`,
        this.factory.span,
        'missing-binding',
      );
    }
    const takenBy = (constructor: JavaMethod): string[] =>
      constructor.parameters
        .filter((parameter) => parameter.annotation(ASSISTED))
        .map((parameter) => this.assistedKey(parameter, type).id);
    const matching =
      marked.find((one) => takenBy(one).join() === given.join()) ??
      marked.find((one) => takenBy(one).sort().join() === given.toSorted().join());
    if (matching) return matching;
    const mismatches = marked.map((one) => this.mismatchOf(one, type));
    this.problems.push(explainMismatch(this.maker.analysis.program, method, mismatches));
    return undefined;
  }

  private mismatchOf(constructor: JavaMethod, type: ClassType): Mismatch {
    const { dialect } = this.maker.inspector;
    const holder = this.factory.key.type as ClassType;
    const left = new Set(this.method.parameters);
    const take = (fits: (key: GuiceKey, argument: JavaParameter) => boolean): JavaParameter | undefined => {
      const argument = [...left].find((one) => fits(this.assistedKey(one, holder), one));
      if (argument) left.delete(argument);
      return argument;
    };
    const unserved = constructor.parameters.filter(
      (parameter) => parameter.annotation(ASSISTED) && !take(({ id }) => id === this.assistedKey(parameter, type).id),
    );
    const plain = constructor.parameters.filter((parameter) => dialect.qualifiersOn(parameter).length === 0);
    const unmarked = new Map<JavaParameter, JavaParameter>();
    // Among parameters of one type, a name tells which was meant.
    for (const needsName of [true, false]) {
      for (const parameter of plain.filter((one) => !unmarked.has(one))) {
        const wanted = typeId(this.assistedKey(parameter, type).type);
        const argument = take(
          (key, { name }) => typeId(key.type) === wanted && (!needsName || name === parameter.name),
        );
        if (argument) unmarked.set(parameter, argument);
      }
    }
    return { constructor, unmarked, unserved, untaken: [...left] };
  }

  private assistedKey(parameter: JavaParameter, holder: ClassType): GuiceKey {
    const { dialect } = this.maker.inspector;
    const written = typeAsMemberOf(parameter.type, parameter.method, holder);
    const type = dialect.providedBy(written) ?? written;
    if (parameter.annotation(ASSISTED)) return dialect.keyOn(parameter, type);
    return keyOf(type, qualifierWith(this.maker.analysis.classNamed(ASSISTED), [['value', '""']], '@Assisted'));
  }

  private refuse(message: string, span: Span, code: Problem['code']): undefined {
    this.problems.push({ code, span, message });
    return undefined;
  }
}
