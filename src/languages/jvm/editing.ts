import { cached } from '../../model/collections';
import type { Fix } from '../../model/finding';
import { type Span, spanId } from '../../model/span';
import type { Annotation } from './annotations';
import { SIMPLE_NAMES, type Surroundings, qualifiedNameOf } from './editing/code-writer';
import type { Edits, FileEditor, Typed } from './editing/file-editor';
import { freeName } from './editing/names';
import type { NewAnnotation, NewExpression, NewHolder, NewMethod, NewVariable, TypeName } from './editing/new-code';
import type { Run } from './editing/source';
import { editingSyntaxOf } from './editing/syntaxes';
import { withSupertypes } from './hierarchy';
import type { JavaClass } from './java-class';
import type { JavaField, JavaMethod, JavaParameter } from './members';
import type { JavaProgram } from './program';
import { isKotlinPath } from './tools';
import { classOf, partsOf } from './types';

type Variable = JavaField | JavaParameter;
type Intent = (editorOf: (file: string) => FileEditor | undefined) => Edits;

/**
 * What a quick fix wants changed. Each method gives a longer list of intents, and `fix` has the syntax of each file write them out,
 * in the file's style and with its imports. A declaration is given by its whole span or by its name's.
 */
export class Editing {
  constructor(
    private readonly program: JavaProgram,
    private readonly intents: readonly Intent[] = [],
  ) {}

  /** Empty if a place does not allow its change. */
  fix(title: string): Fix[] {
    const editors = new Map<string, FileEditor | undefined>();
    const parts = this.intents.map((intent) => intent((file) => cached(editors, file, () => this.open(file))));
    if (parts.length === 0 || !parts.every((part) => part !== undefined)) return [];
    const imports = [...editors.values()].flatMap((editor) => editor?.imports.edits() ?? []);
    return [{ title, edits: [...imports, ...parts.flat()] }];
  }

  /** For advice: code as the syntax of a file has it, with simple names. It does not read the file. */
  show(file: string, expression: NewExpression): string {
    return editingSyntaxOf(this.program.db, file).writer(SIMPLE_NAMES).expression(expression);
  }

  /** For where the container's own advice differs by language. */
  isKotlin(file: string): boolean {
    return isKotlinPath(file);
  }

  /** The intents of both. Without the other, there is no fix. */
  and(other: Editing | undefined): Editing {
    return new Editing(this.program, [...this.intents, ...(other?.intents ?? [() => undefined])]);
  }

  /** Puts it first on a class, method, field or parameter. */
  addAnnotation(declaration: Span, annotation: NewAnnotation): Editing {
    return this.at(declaration, (editor, run) => editor.addAnnotation(run, annotation));
  }

  /** The constructor is written out if it is the compiler's. */
  annotateConstructor(constructor: JavaMethod, annotation: NewAnnotation): Editing {
    const { owner, generatedBy, visibility, span } = constructor;
    return this.at(owner.nameSpan, (editor, type) => {
      const declared = generatedBy ? undefined : this.runOf(editor, span);
      return generatedBy === 'lombok' ? undefined : editor.annotateConstructor(type, declared, annotation, visibility);
    });
  }

  replaceAnnotation(annotation: Span, replacement: NewAnnotation): Editing {
    return this.at(annotation, (editor, run) => editor.replaceAnnotation(run, replacement));
  }

  removeAnnotation(annotation: Span): Editing {
    return this.at(annotation, (editor, run) => editor.remove(run));
  }

  /** Adds, replaces or removes the qualifier of an injection point, where reflection finds it. */
  setQualifier(
    variable: Variable | JavaMethod,
    old: Annotation | undefined,
    qualifier: NewAnnotation | undefined,
  ): Editing {
    if (old) return qualifier ? this.replaceAnnotation(old.span, qualifier) : this.removeAnnotation(old.span);
    const added = this.at(variable.nameSpan, (editor, run) => qualifier && editor.addQualifier(run, qualifier));
    // A parameter of a Kotlin constructor may declare a property too.
    const field = variable.owner.fields.find(({ nameSpan }) => spanId(nameSpan) === spanId(variable.nameSpan));
    const misplaced = field
      ? [...field.propertyAnnotations, ...(variable.kind === 'field' ? [] : field.annotations)]
      : [];
    const stale = qualifier && misplaced.find((one) => one.is(qualifiedNameOf(qualifier.type)));
    return stale ? added.removeAnnotation(stale.span) : added;
  }

  /** Adds to an attribute that is an array, which is made if absent. */
  addToAnnotationList(annotation: Span, attribute: string, item: NewExpression): Editing {
    return this.at(annotation, (editor, run) => editor.addToAnnotationList(run, attribute, item));
  }

  setAttribute(annotation: Span, attribute: string, value: NewExpression): Editing {
    return this.at(annotation, (editor, run) => editor.setAttribute(run, attribute, value));
  }

  /** Adds a last method, such as a provider method. It is public if those with its first annotation are. */
  addMethod(owner: JavaClass, method: NewMethod): Editing {
    const others = [...withSupertypes(owner), ...owner.nested].flatMap(({ methods }) => methods);
    const taken = method.overrides || method.overloads ? [] : others.map(({ name }) => name);
    const [mark] = method.annotations ?? [];
    const peers = owner.methods.filter((other) => mark && other.annotation(qualifiedNameOf(mark.type)));
    const isPublic = peers.length > 0 && peers.every((other) => other.has('public'));
    const named = { ...(isPublic && { visibility: 'public' as const }), ...method, name: freeName(method.name, taken) };
    return this.at(placeOf(owner), (editor, run) => editor.addMethod(run, named, surroundingsOf(owner, [method])));
  }

  /** Adds a private field that a framework sets. */
  addField(owner: JavaClass, field: NewVariable): Editing {
    const taken = withSupertypes(owner).flatMap(({ fields }) => fields.map(({ name }) => name));
    const named = { ...field, name: freeName(field.name, taken) };
    return this.at(placeOf(owner), (editor, run) => editor.addField(run, named));
  }

  addNested(owner: JavaClass, holder: NewHolder): Editing {
    const surroundings = surroundingsOf(owner, holder.methods);
    return this.at(placeOf(owner), (editor, run) => editor.addNested(run, holder, surroundings));
  }

  /** Adds a top-level type to the file of another, after it. */
  addBeside(sibling: JavaClass, holder: NewHolder): Editing {
    if (sibling.outer) return this.addBeside(sibling.outer, holder);
    const surroundings = surroundingsOf(undefined, holder.methods);
    return this.at(sibling.nameSpan, (editor, run) => editor.addBeside(run, holder, surroundings));
  }

  /** Makes a nested class or a method independent of an object. */
  makeStatic(declaration: JavaClass | JavaMethod): Editing {
    return this.on(declaration, (editor, typed) => editor.makeStatic(typed));
  }

  makeFinal(field: JavaField): Editing {
    return this.on(field, (editor, typed) => editor.makeFinal(typed));
  }

  /** Only in Kotlin, and only if no code takes the variable for granted. */
  makeNullable(variable: Variable): Editing {
    return this.onOwn(variable, (editor, typed) => editor.makeNullable(typed));
  }

  /** Of a method, the return type. */
  changeType(declaration: Variable | JavaMethod, type: TypeName): Editing {
    return this.on(declaration, (editor, typed) => editor.changeType(typed, type));
  }

  /**
   * Wraps the type of a parameter or field in `Provider`, `Lazy` or the like, given by its qualified name. The field that stores
   * the parameter changes too, and its uses in the class call the getter. Not if the value is used while its consumer is built,
   * since that would break no cycle.
   */
  defer(variable: Variable, wrapper: string, getter = 'get'): Editing {
    return this.onOwn(variable, (editor, typed) => editor.defer(typed, wrapper, getter));
  }

  /** Adds a last statement, such as a binding, to a method's body, before a closing `return`. */
  addStatement(method: Span, statement: NewExpression): Editing {
    return this.at(method, (editor, run) => editor.addStatement(run, statement));
  }

  /** The anchor is any part of a statement. */
  addStatementAfter(anchor: Span, statement: NewExpression): Editing {
    return this.at(anchor, (editor, run) => editor.addStatementAfter(run, statement));
  }

  addStatementBefore(anchor: Span, statement: NewExpression): Editing {
    return this.at(anchor, (editor, run) => editor.addStatementBefore(run, statement));
  }

  /** Adds a statement that uses the first parameter of a lambda, after another in it. */
  addToLambda(lambda: Span, anchor: Span, write: (parameter: NewExpression) => NewExpression): Editing {
    return this.at(lambda, (editor, run) => {
      const [name, after] = [editor.parameterOf(run), this.runOf(editor, anchor)];
      return name && after ? editor.addStatementAfter(after, write({ kind: 'variable', name })) : undefined;
    });
  }

  /** Adds a last argument to the call with which the span ends, or whose name it is. */
  addArgument(call: Span, argument: NewExpression): Editing {
    return this.at(call, (editor, run) => editor.addArgument(run, argument));
  }

  /** Adds a call without a receiver to a chain: before the first of the methods `before`, or else last. */
  addToChain(chain: Span, call: NewExpression, before: readonly string[] = []): Editing {
    return this.at(chain, (editor, run) => editor.addToChain(run, call, before));
  }

  replaceExpression(expression: Span, replacement: NewExpression): Editing {
    return this.at(expression, (editor, run) => editor.replaceExpression(run, replacement));
  }

  /** With its comment, and the imports that only it uses. Not if other code may call or override it, or it overrides. */
  removeMethod(method: JavaMethod): Editing {
    return this.at(method.nameSpan, (editor, run) => (this.isNeeded(method) ? undefined : editor.removeMember(run)));
  }

  /** Likewise, if the expression is a whole statement in a block. */
  removeStatement(expression: Span): Editing {
    return this.at(expression, (editor, run) => editor.removeStatement(run));
  }

  /** Moves the qualified names that start with one of some packages, imports too, to another: at a span, or in a whole file. */
  changePackage(where: Span | string, from: readonly string[], to: string): Editing {
    return typeof where === 'string'
      ? this.with((editorOf) => editorOf(where)?.changePackage(undefined, from, to))
      : this.at(where, (editor, run) => editor.changePackage(run, from, to));
  }

  private with(intent: Intent): Editing {
    return new Editing(this.program, [...this.intents, intent]);
  }

  private at(span: Span, change: (editor: FileEditor, run: Run) => Edits): Editing {
    return this.with((editorOf) => {
      const editor = editorOf(span.file);
      const run = editor && this.runOf(editor, span);
      return run && change(editor, run);
    });
  }

  private on(
    declaration: JavaClass | JavaMethod | Variable,
    change: (editor: FileEditor, typed: Typed) => Edits,
  ): Editing {
    const { syntax } = declaration;
    const type = syntax && ('type' in syntax ? syntax.type : 'returnType' in syntax ? syntax.returnType : undefined);
    return this.at(declaration.nameSpan, (editor, { first: name }) =>
      change(editor, { name, type: type && this.runOf(editor, type.span) }),
    );
  }

  /** For a change that only the variable's own class can be made to follow. */
  private onOwn(variable: Variable, change: (editor: FileEditor, typed: Typed) => Edits): Editing {
    return this.on(variable, (editor, typed) => (this.isReadOutside(variable) ? undefined : change(editor, typed)));
  }

  private isNeeded(method: JavaMethod): boolean {
    const { program } = this;
    const { owner, name, nameSpan, syntax } = method;
    const kin = [...withSupertypes(owner), ...program.subclassesOf(owner)].filter((type) => type !== owner);
    return (
      method.isConstructor ||
      syntax.accessorOf !== undefined ||
      method.has('override') ||
      method.annotation('java.lang.Override') !== undefined ||
      kin.some(({ methods }) => methods.some((other) => other.name === name)) ||
      // An anonymous class may override it.
      program.index
        .filesNaming(name)
        .some((file) => file.path !== nameSpan.file && program.index.fileHas(file, { constructs: owner.name })) ||
      program.index
        .filesWhere({ calls: name })
        .some(({ path }) => method.visibility !== 'private' || path === nameSpan.file)
    );
  }

  private isReadOutside({ owner, name }: Variable): boolean {
    const { program } = this;
    const field = owner.fields.find((one) => one.name === name);
    const getter = `get${name.charAt(0).toUpperCase()}${name.slice(1)}`;
    const isProperty = this.isKotlin(owner.span.file) && owner.methods.some((method) => method.name === getter);
    if (!field || (field.visibility === 'private' && !isProperty)) return false;
    const own = program.rangeOf(owner.span);
    return program.index
      .filesNaming([name, getter])
      .some(({ path }) =>
        this.open(path)?.source.tokens.some(
          ({ text, start, previous, next }) =>
            (text === name ? next?.text !== '(' : isProperty && text === getter) &&
            previous?.text.endsWith('.') &&
            previous.previous?.text !== 'this' &&
            !(path === own.file && own.start <= start && start < own.end),
        ),
      );
  }

  private runOf({ source }: FileEditor, span: Span): Run | undefined {
    return span.file === source.file ? source.runOf(this.program.rangeOf(span)) : undefined;
  }

  private open(file: string): FileEditor | undefined {
    const { program } = this;
    const text = program.isSource(file) ? program.workspace.text(file) : undefined;
    if (text === undefined) return undefined;
    const { packageName, sourceSet } = program.fileAt(file);
    const isInPackage = (name: string): boolean =>
      program
        .classesNamed(name)
        .some((one) => !one.outer && one.packageName === packageName && sourceSet.visible.has(one.sourceSet));
    return editingSyntaxOf(program.db, file).editor(file, text, isInPackage);
  }
}

function placeOf({ isLocal, span, nameSpan }: JavaClass): Span {
  return isLocal ? span : nameSpan;
}

function surroundingsOf(owner: JavaClass | undefined, methods: readonly NewMethod[]): Surroundings {
  const isInternal = (one: JavaClass | undefined): boolean =>
    one !== undefined && (one.has('internal') || isInternal(one.outer));
  const types = methods
    .flatMap(({ returns, parameters = [] }) => [returns, ...parameters.map(({ type }) => type)])
    .flatMap((type) => (typeof type === 'object' ? partsOf(type) : []));
  return {
    isInterface: owner?.isInterface,
    isInternal: !isInternal(owner) && types.map(classOf).some(isInternal),
  };
}
