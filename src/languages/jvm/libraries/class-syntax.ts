import type { Primitive } from '../../../evaluator/code';
import { extended } from '../../../model/collections';
import type { Span } from '../../../model/span';
import type {
  AnnotationSyntax,
  ClassSyntax,
  DeclarationSyntax,
  ElementSyntax,
  FieldSyntax,
  MethodSyntax,
  ParameterSyntax,
  TypeSyntax,
} from '../syntax/declarations';
import { Access, type ClassFile, type CompiledAnnotation, type CompiledMember, type ElementValue } from './class-file';
import type { Constant } from './constant-pool';
import { isObject, qualifiedName, SignatureReader } from './signature';

const MODIFIERS = ['public', 'protected', 'private', 'abstract', 'static', 'final'] as const;
const CONSTRUCTOR = '<init>';

/** The declarations of a compiled class as its source had them, without what the compiler added. */
export function classSyntaxOf(file: ClassFile, span: Span): ClassSyntax {
  return new Translation(file, span).classSyntax();
}

class Translation {
  private readonly name: string;
  private readonly access: number;
  /** The compiler gives a constructor the enclosing instance, or an enum constant's name and ordinal, before its own parameters. */
  private readonly addedParameters: number;

  constructor(
    private readonly file: ClassFile,
    private readonly span: Span,
  ) {
    const nesting = file.innerClasses.find(({ name }) => name === file.name);
    this.name = nesting?.simpleName ?? file.name.slice(file.name.lastIndexOf('/') + 1);
    this.access = nesting?.access ?? file.access;
    const isInner = nesting?.outer !== undefined && !(this.access & Access.static);
    this.addedParameters = this.access & Access.enum ? 2 : Number(isInner);
  }

  classSyntax(): ClassSyntax {
    const { file } = this;
    const erased = [file.superclass ?? 'java/lang/Object', ...file.interfaces].map((name) => `L${name};`).join('');
    const {
      typeParameters,
      supertypes: [superclass, ...interfaces],
    } = this.reader(file.signature ?? erased).classSignature();
    const isWritten = ({ access, name }: CompiledMember): boolean =>
      !(access & Access.synthetic) && name !== '<clinit>';
    const fields = file.fields.filter(isWritten).map((field) => this.field(field));
    const methods = file.methods.filter(isWritten);
    return extended(this.declaration(this.name, this.access, file.annotations), {
      kind: this.kind(),
      typeParameters,
      superclass: superclass && !isObject(superclass) ? superclass : undefined,
      interfaces,
      fields,
      methods: methods.filter(({ name }) => name !== CONSTRUCTOR).map((method) => this.method(method)),
      constructors: methods.filter(({ name }) => name === CONSTRUCTOR).map((method) => this.method(method)),
      recordComponents: file.isRecord ? fields.filter(({ modifiers }) => !modifiers.includes('static')) : undefined,
      initializers: [],
      nested: [],
    });
  }

  private kind(): ClassSyntax['kind'] {
    const flagged = (['annotation', 'interface', 'enum'] as const).find((kind) => this.access & Access[kind]);
    return flagged ?? (this.file.isRecord ? 'record' : 'class');
  }

  private field({ name, access, annotations, signature, descriptor, constant }: CompiledMember): FieldSyntax {
    return {
      ...this.declaration(name, access, annotations),
      type: this.reader(signature ?? descriptor).type(),
      constant: constant === undefined ? undefined : primitiveOf(constant, descriptor),
      isEnumConstant: (access & Access.enum) !== 0,
    };
  }

  private method(method: CompiledMember): MethodSyntax {
    const { name, access, annotations, signature, descriptor, defaultValue } = method;
    const isConstructor = name === CONSTRUCTOR;
    const erased = this.reader(descriptor).methodSignature();
    const generic = signature === undefined ? erased : this.reader(signature).methodSignature();
    const declaration = this.declaration(isConstructor ? this.name : name, access, annotations);
    const isDefault = this.access & Access.interface && !(access & (Access.abstract | Access.static | Access.private));
    return extended(declaration, {
      modifiers: isDefault ? [...declaration.modifiers, 'default'] : declaration.modifiers,
      typeParameters: generic.typeParameters,
      parameters: this.parameters(method, erased.parameters, generic.parameters).slice(
        isConstructor ? this.addedParameters : 0,
      ),
      returnType: isConstructor ? undefined : generic.returnType,
      defaultValue: defaultValue && this.element(defaultValue),
    });
  }

  /** Only the descriptor is sure to list the added parameters, so the other lists are matched to it from the end. */
  private parameters(
    method: CompiledMember,
    erased: readonly TypeSyntax[],
    generic: readonly TypeSyntax[],
  ): ParameterSyntax[] {
    let slot = method.access & Access.static ? 0 : 1;
    return erased.map((type, index) => {
      const fromEnd = index - erased.length;
      const name = method.parameterNames?.at(fromEnd) ?? method.slotNames.get(slot) ?? `arg${index}`;
      slot += type.kind === 'named' && (type.name === 'long' || type.name === 'double') ? 2 : 1;
      return extended(this.declaration(name, 0, method.parameterAnnotations.at(fromEnd) ?? []), {
        type: generic.at(fromEnd) ?? type,
        isVariadic: fromEnd === -1 && (method.access & Access.varargs) !== 0,
      });
    });
  }

  private declaration(name: string, access: number, annotations: readonly CompiledAnnotation[]): DeclarationSyntax {
    return {
      name,
      span: this.span,
      nameSpan: this.span,
      modifiers: MODIFIERS.filter((modifier) => access & Access[modifier]),
      annotations: annotations.map((annotation) => this.annotation(annotation)),
    };
  }

  private annotation({ descriptor, values }: CompiledAnnotation): AnnotationSyntax {
    const elements = new Map(values.map(([name, value]) => [name, this.element(value)]));
    return { name: classNamed(descriptor), span: this.span, elements };
  }

  private element(value: ElementValue): ElementSyntax {
    const { span } = this;
    switch (value.kind) {
      case 'annotation':
        return { kind: 'annotation', annotation: this.annotation(value.annotation), span };
      case 'array':
        return { kind: 'array', items: value.items.map((item) => this.element(item)), span };
      case 'class':
        return { kind: 'class', type: this.reader(value.descriptor).type(), span };
      case 'enum':
        return { kind: 'enum', type: classNamed(value.descriptor), name: value.name, span };
      case 'constant':
        return {
          kind: 'expression',
          expression: { kind: 'constant', value: primitiveOf(value.value, value.descriptor), span },
          span,
        };
    }
  }

  private reader(signature: string): SignatureReader {
    return new SignatureReader(signature, this.span);
  }
}

function classNamed(descriptor: string): string {
  return qualifiedName(descriptor.slice(1, -1));
}

/** Booleans and characters are stored as integers. */
function primitiveOf(constant: Constant, descriptor: string): Primitive {
  if (descriptor === 'Z') return constant !== 0;
  return descriptor === 'C' ? String.fromCharCode(Number(constant)) : constant;
}
