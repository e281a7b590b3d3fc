import { type Constant, ConstantPool, Cursor } from './constant-pool';

const MAGIC = 0xcafebabe;
const MAX_ANNOTATION_DEPTH = 50;

export const Access = {
  public: 0x1,
  private: 0x2,
  protected: 0x4,
  static: 0x8,
  final: 0x10,
  varargs: 0x80,
  interface: 0x200,
  abstract: 0x400,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
} as const;

export type ElementValue =
  | { readonly kind: 'constant'; readonly descriptor: string; readonly value: Constant }
  | { readonly kind: 'enum'; readonly descriptor: string; readonly name: string }
  | { readonly kind: 'class'; readonly descriptor: string }
  | { readonly kind: 'annotation'; readonly annotation: CompiledAnnotation }
  | { readonly kind: 'array'; readonly items: readonly ElementValue[] };

export interface CompiledAnnotation {
  readonly descriptor: string;
  readonly values: readonly (readonly [name: string, value: ElementValue])[];
}

/** A class, field or method. */
interface Compiled {
  readonly access: number;
  readonly name: string;
  /** With generics. */
  readonly signature?: string;
  readonly annotations: readonly CompiledAnnotation[];
}

export interface CompiledMember extends Compiled {
  readonly descriptor: string;
  readonly constant?: Constant;
  /** Of an annotation's element. */
  readonly defaultValue?: ElementValue;
  /** Like the signature, these may leave out parameters that the compiler put in front. */
  readonly parameterAnnotations: readonly (readonly CompiledAnnotation[])[];
  /** Only if it was compiled with `-parameters`. */
  readonly parameterNames?: readonly (string | undefined)[];
  /** The names of local variables by slot, if it was compiled with debug information. */
  readonly slotNames: ReadonlyMap<number, string>;
}

export interface InnerClass {
  readonly name: string;
  /** Undefined for a local or anonymous class. */
  readonly outer?: string;
  readonly simpleName?: string;
  readonly access: number;
}

/** A class file as chapter 4 of the JVM specification has it, without bytecode. Classes are named as in `java/util/Map$Entry`. */
export interface ClassFile extends Compiled {
  readonly superclass?: string;
  readonly interfaces: readonly string[];
  readonly fields: readonly CompiledMember[];
  readonly methods: readonly CompiledMember[];
  /** Every nested class that the file mentions, itself and its own members among them. */
  readonly innerClasses: readonly InnerClass[];
  readonly isRecord: boolean;
  mentionedClasses(): string[];
}

/** Where the content of each attribute begins. */
type Attributes = ReadonlyMap<string, number>;

/** Throws if the bytes are no class file, with the cause as a clause. */
export function readClassFile(bytes: Buffer): ClassFile {
  return reading(bytes, (cursor) => new ClassFileReader(cursor).read());
}

/** For what a class names, which needs none of its members. It throws like `readClassFile`. */
export function readConstantPool(bytes: Buffer): ConstantPool {
  return reading(bytes, (cursor) => new ConstantPool(cursor));
}

function reading<V>(bytes: Buffer, read: (cursor: Cursor) => V): V {
  if (bytes.length < 4 || bytes.readUInt32BE(0) !== MAGIC) throw new Error('it is not a class file');
  try {
    return read(new Cursor(bytes, 8));
  } catch (error) {
    throw (error as Error).name === 'RangeError' ? new Error('it is cut off', { cause: error }) : error;
  }
}

class ClassFileReader {
  private readonly pool: ConstantPool;

  constructor(private readonly cursor: Cursor) {
    this.pool = new ConstantPool(cursor);
  }

  read(): ClassFile {
    const { cursor, pool } = this;
    const access = cursor.u2();
    const name = pool.className(cursor.u2());
    const superclass = this.optionalName();
    const interfaces = cursor.list(() => pool.className(cursor.u2()));
    const fields = cursor.list(() => this.member());
    const methods = cursor.list(() => this.member());
    const attributes = this.attributes();
    const innerClasses = this.within(attributes, 'InnerClasses', () => cursor.list(() => this.innerClass())) ?? [];
    return {
      access,
      name,
      superclass,
      interfaces,
      fields,
      methods,
      innerClasses,
      signature: this.within(attributes, 'Signature', () => this.text()),
      annotations: this.annotationsIn(attributes),
      isRecord: attributes.has('Record'),
      mentionedClasses: () => pool.classNames(),
    };
  }

  private member(): CompiledMember {
    const { cursor } = this;
    const access = cursor.u2();
    const name = this.text();
    const descriptor = this.text();
    const attributes = this.attributes();
    return {
      access,
      name,
      descriptor,
      signature: this.within(attributes, 'Signature', () => this.text()),
      annotations: this.annotationsIn(attributes),
      constant: this.within(attributes, 'ConstantValue', () => this.pool.constant(cursor.u2())),
      defaultValue: this.within(attributes, 'AnnotationDefault', () => this.elementValue(0)),
      parameterAnnotations: this.parameterAnnotationsIn(attributes),
      parameterNames: this.within(attributes, 'MethodParameters', () =>
        cursor.list(() => this.parameterName(), cursor.u1()),
      ),
      slotNames: this.within(attributes, 'Code', () => this.slotNames()) ?? new Map(),
    };
  }

  private innerClass(): InnerClass {
    const name = this.pool.className(this.cursor.u2());
    return { name, outer: this.optionalName(), simpleName: this.optionalName(), access: this.cursor.u2() };
  }

  private parameterName(): string | undefined {
    const name = this.optionalName();
    this.cursor.skip(2);
    return name;
  }

  private slotNames(): Map<number, string> {
    const { cursor } = this;
    const names = new Map<number, string>();
    cursor.skip(4);
    cursor.skip(cursor.u4());
    cursor.skip(cursor.u2() * 8);
    this.within(this.attributes(), 'LocalVariableTable', () =>
      cursor.list(() => {
        const [start, , name = 0, , slot = 0] = cursor.list(() => cursor.u2(), 5);
        if (start === 0) names.set(slot, this.pool.text(name));
      }),
    );
    return names;
  }

  /** Those that are not kept at run time count too, since annotation processors see them. */
  private annotationsIn(attributes: Attributes): CompiledAnnotation[] {
    return ['RuntimeVisibleAnnotations', 'RuntimeInvisibleAnnotations'].flatMap(
      (name) => this.within(attributes, name, () => this.annotations()) ?? [],
    );
  }

  private parameterAnnotationsIn(attributes: Attributes): CompiledAnnotation[][] {
    const { cursor } = this;
    const [visible = [], invisible = []] = [
      'RuntimeVisibleParameterAnnotations',
      'RuntimeInvisibleParameterAnnotations',
    ].map((name) => this.within(attributes, name, () => cursor.list(() => this.annotations(), cursor.u1())));
    return visible.length > 0
      ? visible.map((annotations, index) => [...annotations, ...(invisible[index] ?? [])])
      : invisible;
  }

  private annotations(): CompiledAnnotation[] {
    return this.cursor.list(() => this.annotation(0));
  }

  private annotation(depth: number): CompiledAnnotation {
    return {
      descriptor: this.text(),
      values: this.cursor.list(() => [this.text(), this.elementValue(depth + 1)] as const),
    };
  }

  private elementValue(depth: number): ElementValue {
    if (depth > MAX_ANNOTATION_DEPTH) throw new Error('its annotations are nested too deeply');
    const tag = String.fromCharCode(this.cursor.u1());
    switch (tag) {
      case 'e':
        return { kind: 'enum', descriptor: this.text(), name: this.text() };
      case 'c':
        return { kind: 'class', descriptor: this.text() };
      case '@':
        return { kind: 'annotation', annotation: this.annotation(depth) };
      case '[':
        return { kind: 'array', items: this.cursor.list(() => this.elementValue(depth + 1)) };
      default:
        return { kind: 'constant', descriptor: tag, value: this.pool.constant(this.cursor.u2()) };
    }
  }

  private attributes(): Attributes {
    const { cursor } = this;
    return new Map(cursor.list(() => [this.text(), cursor.skip(cursor.u4())] as const));
  }

  private within<V>(attributes: Attributes, name: string, read: () => V): V | undefined {
    const start = attributes.get(name);
    if (start === undefined) return undefined;
    const { at } = this.cursor;
    this.cursor.at = start;
    const value = read();
    this.cursor.at = at;
    return value;
  }

  private text(): string {
    return this.pool.text(this.cursor.u2());
  }

  private optionalName(): string | undefined {
    const index = this.cursor.u2();
    return index === 0 ? undefined : String(this.pool.constant(index));
  }
}
