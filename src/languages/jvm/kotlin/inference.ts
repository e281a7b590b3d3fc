import type { Expression, Statement } from '../../../evaluator/code';
import { uniqueBy } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { memberClass } from '../class-registry';
import { isAssignable, methodsOf, supertypesOf, typeAsMemberOf, withSupertypes } from '../hierarchy';
import type { JavaClass } from '../java-class';
import type { JavaMethod } from '../members';
import { findClass } from '../names';
import { sourceWithCodeAt } from '../sources';
import type { JavaForm } from '../syntax/forms';
import { LOCAL_GETTER, RECEIVER, getterName } from '../syntax/kotlin/jvm-names';
import { type CallForm, type KotlinForm, kotlinFormOf } from '../syntax/kotlin/forms';
import {
  type ClassType,
  type JavaType,
  type TypeVariable,
  boxed,
  classOf,
  classType,
  hasTypeVariable,
  isClass,
  substitute,
  typeId,
} from '../types';
import { LIBRARY_RESULTS, libraryPropertyType } from './library-results';
import { kotlinNameOf, parametersFor, receiverOf, unify, withoutWildcard } from './signatures';
import { companionOf, facadesWith, originsOf } from './top-level';

/** No source can name a class so. */
const UNINFERRED = 'unknown type';

/** The type is not written, and follows from code whose types are not known, such as a library that is not on disk. */
export function isUninferred(type: JavaType): boolean {
  return classOf(type)?.name === UNINFERRED;
}

/** The codes of a class whose types are being inferred, since they may lead back to themselves. */
const underWay = (): Set<number> => new Set();

/** The type of a function or property that has none written, from its code. */
export function inferType(code: Span, place: JavaClass, method?: JavaMethod): JavaType {
  const pending = place.fact(underWay);
  let type: JavaType | undefined;
  if (!pending.has(code.start)) {
    pending.add(code.start);
    try {
      type = new Inference(place, method).ofDeclaration(code);
    } finally {
      pending.delete(code.start);
    }
  }
  return type ?? place.program.classes.inLibrary('', UNINFERRED, place.sourceSet, []).rawType;
}

/** The type of a lambda's result. The variables that it captures are not known. */
export function inferResult(body: readonly Statement[], place: JavaClass, method?: JavaMethod): JavaType | undefined {
  return new Inference(place, method).ofBody(body, new Map());
}

/** The types of the variables in sight. Undefined where one is not known. */
type Locals = ReadonlyMap<string, JavaType | undefined>;

const COMPARISONS = new Set(['==', '!=', '<', '>', '<=', '>=', '&&', '||']);
const PRIMITIVES: Readonly<Record<string, string>> = { Integer: 'Int', Character: 'Char' };

/** Follows declared types through an expression. It gives undefined rather than a guess. */
class Inference {
  constructor(
    private readonly place: JavaClass,
    private readonly method?: JavaMethod,
  ) {}

  ofDeclaration(code: Span): JavaType | undefined {
    const { program } = this.place;
    const type = this.ofBody(program.lowered(code, { kind: 'initializer' }) ?? [], new Map());
    const isDelegated = sourceWithCodeAt(program.db, code).textOf(code).startsWith('by ');
    if (isDelegated) return type?.kind === 'class' && isClass(type, 'kotlin.Lazy') ? type.args[0] : undefined;
    return this.method && isClass(type, 'kotlin.Unit') ? this.named('void') : type;
  }

  ofBody(statements: readonly Statement[], outer: Locals): JavaType | undefined {
    const results: (JavaType | undefined)[] = [];
    const visit = (block: readonly Statement[], around: Locals): void => {
      const locals = new Map(around);
      for (const statement of block) {
        if (statement.kind === 'declare' && statement.pattern.kind === 'name') {
          const [{ name }, { value }] = [statement.pattern, statement];
          if (name.startsWith(LOCAL_GETTER) && value.kind === 'function')
            locals.set(name.slice(LOCAL_GETTER.length), this.ofBody(value.routine.body(), locals));
          else locals.set(name, this.of(value, locals));
        } else if (statement.kind === 'if')
          for (const side of [statement.then, statement.otherwise]) visit(side, locals);
        else if (statement.kind === 'try')
          for (const side of [statement.body, statement.handler ?? []]) visit(side, locals);
        else if ('body' in statement) visit(statement.body, locals);
        else if (statement.kind === 'return') {
          const { value } = statement;
          if (value?.kind !== 'constant' || value.value !== null)
            results.push(value ? this.of(value, locals) : this.named('Unit'));
          if (value) return;
        }
      }
    };
    visit(statements, outer);
    return commonSupertype(results);
  }

  private of(expression: Expression | undefined, locals: Locals): JavaType | undefined {
    const type = expression && this.ofAny(expression, locals);
    return type && !isUninferred(type) ? withoutWildcard(type) : undefined;
  }

  private ofAny(expression: Expression, locals: Locals): JavaType | undefined {
    switch (expression.kind) {
      case 'constant':
        return this.ofConstant(expression);
      case 'name':
        return locals.has(expression.name) ? locals.get(expression.name) : this.ofName(expression.name, locals);
      case 'unary':
        return expression.operator === '!' ? this.named('Boolean') : this.of(expression.operand, locals);
      case 'binary':
        if (COMPARISONS.has(expression.operator)) return this.named('Boolean');
        if (expression.operator === '+') return this.named('String');
        return commonSupertype([this.of(expression.left, locals), this.of(expression.right, locals)]);
      case 'call':
        return expression.callee.kind === 'function'
          ? this.ofBody(expression.callee.routine.body(), locals)
          : undefined;
      case 'intrinsic':
        return this.ofForm(expression.form as KotlinForm | JavaForm, expression.operands, locals);
      default:
        return undefined;
    }
  }

  private ofConstant({ value, span }: Expression & { kind: 'constant' }): JavaType | undefined {
    if (typeof value === 'boolean') return this.named('Boolean');
    const box = sourceWithCodeAt(this.place.program.db, span).typeOfLiterals(span);
    return box ? this.named(PRIMITIVES[box] ?? box) : typeof value === 'string' ? this.named('String') : undefined;
  }

  private ofForm(form: KotlinForm | JavaForm, operands: readonly Expression[], locals: Locals): JavaType | undefined {
    const { place, method } = this;
    const [first] = operands;
    switch (form.kind) {
      case 'typed':
      case 'kotlin-expect':
      case 'kotlin-new':
        return place.resolveType(form.type, method);
      case 'instanceof':
      case 'kotlin-equals':
        return this.named('Boolean');
      case 'kotlin-not-null':
        return this.of(first, locals);
      case 'kotlin-this':
        return this.receivers(locals)[0];
      case 'kotlin-class':
        return form.type && this.named('kotlin.reflect.KClass', place.resolveType(form.type, method));
      case 'kotlin-member':
        return this.ofMember(form.name, first, locals);
      case 'kotlin-call':
        return this.ofCall(form, operands, locals);
      default:
        return undefined;
    }
  }

  private ofName(name: string, locals: Locals): JavaType | undefined {
    const { place, method } = this;
    const parameters = (
      method && !method.syntax.accessorOf ? method : place.constructors.find((one) => one.has('primary'))
    )?.parameters;
    const parameter = parameters?.find((one) => one.name === name);
    if (parameter) return parameter.type;
    for (const holder of [...this.receivers(locals), ...this.imported(name).map(({ rawType }) => rawType)]) {
      const type = propertyType(holder, name);
      if (type) return type;
    }
    if (name === 'Unit') return this.named(name);
    const named = findClass(name, place, method);
    return named?.isInWorkspace ? (named.has('object') ? named : companionOf(named))?.rawType : undefined;
  }

  private ofMember(name: string, target: Expression | undefined, locals: Locals): JavaType | undefined {
    const holder = this.classAt(target, locals);
    if (holder) {
      const nested = memberClass(holder, name);
      return nested?.has('object')
        ? nested.rawType
        : (propertyType(holder.rawType, name) ?? propertyType(companionOf(holder)?.rawType, name));
    }
    const type = this.of(target, locals);
    if (name === 'java' && type?.kind === 'class' && isClass(type, 'kotlin.reflect.KClass'))
      return this.named('java.lang.Class', ...type.args);
    return propertyType(type, name);
  }

  private ofCall(form: CallForm, operands: readonly Expression[], locals: Locals): JavaType | undefined {
    const { place, method } = this;
    const [target, args] = form.target ? [operands[0], operands.slice(1)] : [undefined, operands];
    const holder = this.classAt(target, locals);
    const receiver = holder ? undefined : this.of(target, locals);
    const typeArguments = form.typeArguments.map((one) => boxed(place.resolveType(one, method)));
    const owners = holder
      ? [holder.rawType, companionOf(holder)?.rawType]
      : target
        ? [receiver]
        : this.receivers(locals);
    const members = owners.flatMap((owner) =>
      owner?.kind === 'class' ? methodsOf(owner.declaration).map((one) => ({ one, owner })) : [],
    );
    const others = this.imported(form.name).flatMap(({ methods, rawType }) =>
      methods.filter((one) => !target || receiverOf(one)).map((one) => ({ one, owner: rawType })),
    );
    const resultOf = (callee: JavaMethod, owner: ClassType): JavaType[] => {
      const parameters = parametersFor(callee, form);
      if (!parameters) return [];
      const variables = callee.isConstructor ? callee.owner.typeParameters : callee.typeParameters;
      const found = new Map(
        typeArguments.flatMap((type, at) => (variables[at] ? [[variables[at], type] as [TypeVariable, JavaType]] : [])),
      );
      if (variables.length > found.size) {
        const own = receiverOf(callee);
        if (own) unify(own.type, receiver, found);
        parameters.forEach(({ type }, at) => unify(type, this.of(args[at], locals), found));
      }
      const isOpen = variables.some((variable) => !found.has(variable)) && hasTypeVariable(callee.returnType);
      return [
        isOpen
          ? this.uninferred()
          : substitute(
              callee.isConstructor ? callee.returnType : typeAsMemberOf(callee.returnType, callee, owner),
              found,
            ),
      ];
    };
    for (const candidates of [members, others]) {
      const results = candidates
        .filter(({ one }) => kotlinNameOf(one) === form.name)
        .flatMap(({ one, owner }) => resultOf(one, owner));
      if (results.length > 0) return uniqueBy(results, typeId).length === 1 ? results[0] : undefined;
    }
    const created = this.classNamed(form.name, form.target && (holder ?? form.path));
    // The arguments may decide type arguments, and only the code that names such a class tells whether it has any.
    const mayInferArguments = method !== undefined && typeArguments.length === 0 && args.length > 0;
    if (created?.origin === 'absent' && mayInferArguments && place.program.index.isGivenTypeArguments(created.name))
      return undefined;
    if (created && (typeArguments.length > 0 || created.typeParameters.length === 0))
      return classType(created, ...typeArguments);
    if (created?.isInterface) return this.ofConversion(created, args[0], locals);
    if (created) return created.constructors.flatMap((one) => resultOf(one, created.rawType))[0];
    return (
      LIBRARY_RESULTS.get(form.name)?.({
        receiver: target ? receiver : this.receivers(locals)[0],
        holder,
        typeArguments,
        argumentTypes: () => args.map((one) => this.of(one, locals)),
        resultOfLambda: (self, it) =>
          this.ofLambda(args.at(-1), new Map([...locals, ['it', it], ...(self ? [[RECEIVER, self] as const] : [])])),
        named: (name, ...parts) => this.named(name, ...parts),
      }) ?? this.ofBuilder(form.name, target, locals)
    );
  }

  /** `Source { "x" }` is a `Source<String>`, if the lambda's result decides all type arguments. */
  private ofConversion(created: JavaClass, lambda: Expression | undefined, locals: Locals): JavaType | undefined {
    const method = methodsOf(created).find(({ isAbstract }) => isAbstract);
    if (!method) return undefined;
    const continuation = method.has('suspend') ? method.parameters.at(-1)?.type : undefined;
    const result = continuation?.kind === 'class' ? continuation.args[0] : method.returnType;
    const given = this.ofLambda(lambda, new Map([...locals, ['it', undefined]]));
    const found = new Map<TypeVariable, JavaType>();
    if (result) unify(typeAsMemberOf(result, method, created.type), given, found);
    return created.typeParameters.every((one) => found.has(one)) ? substitute(created.type, found) : undefined;
  }

  private ofLambda(lambda: Expression | undefined, locals: Locals): JavaType | undefined {
    const written =
      lambda?.kind === 'intrinsic' && kotlinFormOf(lambda)?.kind === 'kotlin-lambda' ? lambda.operands[0] : undefined;
    if (written?.kind !== 'function') return undefined;
    const names = written.routine.parameters.flatMap(({ pattern }) => (pattern.kind === 'name' ? [pattern.name] : []));
    return this.ofBody(
      written.routine.body(),
      new Map([...locals, ...names.map((name) => [name, locals.get('it')] as const)]),
    );
  }

  /** `A.Builder().….build()` and `A.builder().….build()` make an `A`, which matters where the library is not on disk. */
  private ofBuilder(name: string, chain: Expression | undefined, locals: Locals): JavaType | undefined {
    let start = chain;
    while (
      start?.kind === 'intrinsic' &&
      start.operands[0] &&
      kotlinFormOf(start.operands[0])?.kind === 'kotlin-call' &&
      (start.form as CallForm).target
    )
      [start] = start.operands;
    const form = kotlinFormOf(start);
    if (
      name !== 'build' ||
      start?.kind !== 'intrinsic' ||
      form?.kind !== 'kotlin-call' ||
      !/^(Builder|builder|newBuilder)$/.test(form.name)
    )
      return undefined;
    const built = form.target && form.typeArguments.length === 0 ? this.classAt(start.operands[0], locals) : undefined;
    return built?.origin === 'absent' ? built.rawType : undefined;
  }

  /** The class that an expression names, as in `A.b()`. */
  private classAt(expression: Expression | undefined, locals: Locals): JavaClass | undefined {
    const form = kotlinFormOf(expression);
    if (expression?.kind === 'name')
      return locals.has(expression.name) ||
        (this.ofName(expression.name, locals) && !findClass(expression.name, this.place))
        ? undefined
        : this.classNamed(expression.name);
    if (expression?.kind !== 'intrinsic' || form?.kind !== 'kotlin-member' || !form.path) return undefined;
    return this.classNamed(
      form.name,
      this.classAt(expression.operands[0], locals) ?? form.path.slice(0, -form.name.length - 1),
    );
  }

  /** `within` is a class, or what may be a package. */
  private classNamed(name: string, within?: JavaClass | string): JavaClass | undefined {
    const { place } = this;
    if (!/^\p{Lu}/u.test(name)) return undefined;
    if (typeof within === 'object') {
      const member = place.program.classes.memberOf(within, name);
      return member.syntax || (within.origin === 'absent' && /\p{Ll}/u.test(name)) ? member : undefined;
    }
    if (within !== undefined && !/^[a-z]\w*(\.[a-z]\w*)+$/.test(within) && !place.program.hasPackage(within))
      return undefined;
    return classOf(
      place.resolveType(
        { kind: 'named', name: within ? `${within}.${name}` : name, args: [], span: place.nameSpan },
        this.method,
      ),
    );
  }

  /** The types of the implicit receivers, innermost first. */
  private receivers(locals: Locals): JavaType[] {
    const types = [locals.get(RECEIVER), this.method && receiverOf(this.method)?.type];
    for (let around: JavaClass | undefined = this.place; around; around = around.outer)
      if (!around.has('facade')) types.push(around.type, companionOf(around)?.rawType);
    return types.filter((type) => type !== undefined);
  }

  private imported(name: string): JavaClass[] {
    const { program, definition } = this.place;
    const file = definition?.file;
    return file ? originsOf(file, name).flatMap((origin) => facadesWith(program, file, origin)) : [];
  }

  private named(name: string, ...args: JavaType[]): JavaType {
    const type = this.place.resolveType({ kind: 'named', name, args: [], span: this.place.nameSpan });
    return type.kind === 'class' ? classType(type.declaration, ...args.map(boxed)) : type;
  }

  private uninferred(): JavaType {
    return this.place.program.classes.inLibrary('', UNINFERRED, this.place.sourceSet, []).rawType;
  }
}

function propertyType(holder: JavaType | undefined, name: string): JavaType | undefined {
  if (holder?.kind !== 'class') return undefined;
  const getter = methodsOf(holder.declaration).find(
    (one) =>
      one.parameters.length === 0 &&
      (one.syntax.accessorOf ? one.syntax.accessorOf.property === name : one.name === getterName(name)),
  );
  if (getter) return typeAsMemberOf(getter.returnType, getter, holder);
  const field = withSupertypes(holder.declaration)
    .flatMap(({ fields }) => fields)
    .find((one) => one.name === name);
  return field ? typeAsMemberOf(field.type, field, holder) : libraryPropertyType(holder.declaration, name);
}

/** Only where there is one nearest. */
export function commonSupertype(types: readonly (JavaType | undefined)[]): JavaType | undefined {
  const known = types.filter((type) => type !== undefined);
  const [first] = known;
  if (!first || known.length < types.length) return undefined;
  if (known.every((type) => typeId(type) === typeId(first))) return first;
  const shared =
    first.kind === 'class'
      ? supertypesOf(first).filter((parent) => known.every((type) => isAssignable(type, parent)))
      : [];
  return shared.find((nearest) => shared.every((other) => isAssignable(nearest, other)));
}
