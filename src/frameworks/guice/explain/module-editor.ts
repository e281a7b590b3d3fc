import type { Editing } from '../../../languages/jvm/editing';
import { type NewAnnotation, type NewExpression, code, copyOf } from '../../../languages/jvm/editing/new-code';
import type { JavaClass } from '../../../languages/jvm/java-class';
import type { Annotated } from '../../../languages/jvm/members';
import type { JavaProgram } from '../../../languages/jvm/program';
import type { JavaType } from '../../../languages/jvm/types';
import { uniqueBy } from '../../../model/collections';
import { contains } from '../../../model/span';
import type { Element, InjectorRecord } from '../model';
import { type GuiceKey, NAMED, type Qualifier, hasAttributes, qualifierOfAnnotation } from '../keys';

/** Writes a statement, given the binder. There is none where the module has the binder's methods itself. */
export type StatementWriter = (binder: NewExpression | undefined, file: string) => NewExpression;

/** A module to which a statement can be added. */
export interface ModulePlace {
  readonly name: string;
  readonly file: string;
  readonly declaration?: JavaClass;
  /** It says nothing in a `configure` method so far. */
  readonly hasOnlyMethods?: boolean;
  readonly add: (write: StatementWriter) => Editing;
  /** Set for the injector's own call, which takes a module as it is. */
  readonly list?: (module: NewExpression) => Editing;
}

/** The modules behind some elements; and last, where the injector's call takes more modules, a new one there. */
export function modulePlaces(
  { editing }: JavaProgram,
  elements: readonly Element[],
  record?: InjectorRecord,
): ModulePlace[] {
  const places = uniqueBy(
    elements.filter(({ when }) => when.length === 0),
    ({ module }) => module,
  ).flatMap(({ module, span: anchor }): ModulePlace[] => {
    const { declaration, span, name = '' } = module ?? {};
    if (!span) return [];
    if (declaration) return [placeInClass(editing, declaration, name)];
    const { file } = span;
    const add: ModulePlace['add'] = (write) => editing.addToLambda(span, anchor, (binder) => write(binder, file));
    return contains(span, anchor) ? [{ name: 'the lambda module', file, add }] : [];
  });
  if (!record?.takesMoreModules) return places;
  const { file } = record.span;
  const add: ModulePlace['add'] = (write) =>
    editing.addArgument(record.span, {
      kind: 'lambda',
      type: 'com.google.inject.Module',
      parameters: ['binder'],
      body: write(code.variable('binder'), file),
    });
  return [...places, { name: 'a new module', file, add, list: (module) => editing.addArgument(record.span, module) }];
}

function placeInClass(editing: Editing, declaration: JavaClass, name: string): ModulePlace {
  const configure = declaration.lineage
    .flatMap(({ methods }) => methods)
    .find((method) => /^configure(Servlets)?$/.test(method.name) && method.syntax.body && method.owner.isInWorkspace);
  const { file } = (configure ?? declaration).span;
  if (!configure) {
    const method = { name: 'configure', overrides: true, visibility: 'protected' } as const;
    const add: ModulePlace['add'] = (write) =>
      editing.addMethod(declaration, { ...method, statement: write(undefined, file) });
    return { name, file, declaration, hasOnlyMethods: true, add };
  }
  const [binder] = configure.parameters;
  return {
    name: configure.owner.name,
    file,
    declaration: configure.owner,
    add: (write) => editing.addStatement(configure.nameSpan, write(binder && code.variable(binder.name), file)),
  };
}

export function typeLiteral(type: JavaType): NewExpression {
  return type.kind === 'class' && type.args.length > 0
    ? { kind: 'anonymous', type: 'com.google.inject.TypeLiteral', typeArguments: [type] }
    : code.classLiteral(type);
}

/** `bind(…).annotatedWith(…)` or the like. Undefined for a qualifier that has no short form in code. */
export function keyCall(method: 'bind' | 'expose', { type, qualifier }: GuiceKey): StatementWriter | undefined {
  const call: StatementWriter = (binder) => code.call(binder, method, typeLiteral(type));
  if (!qualifier) return call;
  const name = nameIn(qualifier);
  if (name === undefined && hasAttributes(qualifier)) return undefined;
  const argument =
    name === undefined
      ? code.classLiteral(qualifier.declaration.rawType)
      : code.callStatic('com.google.inject.name.Names', 'named', code.constant(name));
  return (...place) => code.call(call(...place), 'annotatedWith', argument);
}

/** A qualifier as an annotation. One with attributes is copied from a declaration that has it. */
export function annotationOf(qualifier: Qualifier, bearer: Annotated | undefined): NewAnnotation | undefined {
  const { declaration, id } = qualifier;
  const written = bearer?.annotations.find(
    (one) => one.type.isSame(declaration) && qualifierOfAnnotation(one).id === id,
  );
  if (written) return copyOf(written);
  const name = nameIn(qualifier);
  if (name !== undefined) return code.named(declaration.rawType, name);
  return declaration.methods.length === 0 ? code.annotation(declaration.rawType) : undefined;
}

/** The text of a `@Named`. */
function nameIn({ family, label }: Qualifier): string | undefined {
  const quoted = family === NAMED ? /^@\w+\(("(?:[^"\\]|\\.)*")\)$/.exec(label)?.[1] : undefined;
  return quoted && (JSON.parse(quoted) as string);
}
