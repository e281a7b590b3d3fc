import type { JavaClass } from '../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../languages/jvm/program';
import { type JavaType, qualifiedLabel } from '../../../languages/jvm/types';
import { uniqueBy } from '../../../model/collections';
import type { TextEdit } from '../../../model/finding';
import { type Span, contains } from '../../../model/span';
import type { Element, InjectorRecord } from '../model';
import { type GuiceKey, NAMED, hasAttributes } from '../keys';

/** Writes a statement, given the code for the binder and what goes before one of the binder's methods. */
export type StatementWriter = (on: string, binder: string) => string;

/** A module to which a statement can be added. */
export interface ModulePlace {
  readonly name: string;
  readonly file: string;
  readonly declaration?: JavaClass;
  readonly add: (write: StatementWriter) => readonly TextEdit[] | undefined;
}

/** The modules behind some elements; and last, where the injector's call takes more modules, a new one there. */
export function modulePlaces(
  program: JavaProgram,
  elements: readonly Element[],
  record?: InjectorRecord,
): ModulePlace[] {
  const { editing } = program;
  const place = (
    name: string,
    span: Span,
    insert: (write: StatementWriter, short: (code: string) => string) => TextEdit[] | undefined,
    declaration?: JavaClass,
  ): ModulePlace => ({
    name,
    file: span.file,
    declaration,
    add: (write) => editing.withImports(span.file, (short) => insert(write, short)),
  });
  const places = uniqueBy(
    elements.filter(({ when }) => when.length === 0),
    ({ module }) => module,
  ).flatMap(({ module, span: anchor }): ModulePlace[] => {
    const { declaration, span, name = '' } = module ?? {};
    if (!span) return [];
    if (!declaration) {
      const binder = /^\(?(?:\w+\s+)*(\w+)\)?\s*->/.exec(program.textOf(span))?.[1];
      return binder && contains(span, anchor)
        ? [
            place('the lambda module', span, (write, short) =>
              editing.addStatementAfter(anchor, short(write(`${binder}.`, binder))),
            ),
          ]
        : [];
    }
    const configure = declaration.lineage
      .flatMap(({ methods }) => methods)
      .find((method) => /^configure(Servlets)?$/.test(method.name) && method.syntax.body && method.owner.isInWorkspace);
    const binder = configure?.parameters[0]?.name;
    const statement = (write: StatementWriter): string => write(binder ? `${binder}.` : '', binder ?? 'binder()');
    return [
      configure
        ? place(
            configure.owner.name,
            configure.span,
            (write, short) => editing.addStatement(configure.span, short(statement(write))),
            configure.owner,
          )
        : place(
            name,
            span,
            (write, short) =>
              editing.addMember(
                declaration.span,
                `@Override\nprotected void configure() {\n\t${short(statement(write))}\n}`,
              ),
            declaration,
          ),
    ];
  });
  if (!record?.takesMoreModules) return places;
  const lambda = (write: StatementWriter): string => `binder -> ${write('binder.', 'binder').replace(/;$/, '')}`;
  return [
    ...places,
    place('a new module', record.span, (write, short) => editing.addArgument(record.span, short(lambda(write)))),
  ];
}

export function typeLiteral(type: JavaType): string {
  return type.kind === 'class' && type.args.length > 0
    ? `new com.google.inject.TypeLiteral<${qualifiedLabel(type)}>() {}`
    : `${qualifiedLabel(type)}.class`;
}

/** `bind(…).annotatedWith(…)` or the like. Undefined for a qualifier that has no short form in code. */
export function keyCall(method: 'bind' | 'expose', { type, qualifier }: GuiceKey): string | undefined {
  const call = `${method}(${typeLiteral(type)})`;
  if (!qualifier) return call;
  if (!hasAttributes(qualifier)) return `${call}.annotatedWith(${qualifier.declaration.qualifiedName}.class)`;
  const name = qualifier.family === NAMED ? /^@\w+\((".*")\)$/.exec(qualifier.label)?.[1] : undefined;
  return name && `${call}.annotatedWith(com.google.inject.name.Names.named(${name}))`;
}
