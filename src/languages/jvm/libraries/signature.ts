import type { Span } from '../../../model/span';
import type { TypeParameterSyntax, TypeSyntax } from '../syntax/declarations';

const MAX_DEPTH = 300;
const PRIMITIVES: Readonly<Record<string, string>> = {
  B: 'byte',
  C: 'char',
  D: 'double',
  F: 'float',
  I: 'int',
  J: 'long',
  S: 'short',
  Z: 'boolean',
  V: 'void',
};

/** `java/util/Map$Entry` as `java.util.Map.Entry`. */
export function qualifiedName(binaryName: string): string {
  return binaryName.replace(/\/|(?<=[^/$])\$(?=[^\d$])/g, '.');
}

/** Reads descriptors and generic signatures (JVMS 4.3 and 4.7.9.1). Throws on one that is malformed. */
export class SignatureReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly span: Span,
  ) {}

  classSignature(): { typeParameters: TypeParameterSyntax[]; supertypes: TypeSyntax[] } {
    const typeParameters = this.typeParameters();
    const supertypes: TypeSyntax[] = [];
    while (this.at < this.text.length) supertypes.push(this.type());
    return { typeParameters, supertypes };
  }

  methodSignature(): { typeParameters: TypeParameterSyntax[]; parameters: TypeSyntax[]; returnType: TypeSyntax } {
    const typeParameters = this.typeParameters();
    const parameters: TypeSyntax[] = [];
    for (this.take('('); !this.take(')');) parameters.push(this.type());
    return { typeParameters, parameters, returnType: this.type() };
  }

  type(depth = 0): TypeSyntax {
    const { span } = this;
    if (depth > MAX_DEPTH) throw new Error('its types are nested too deeply');
    if (this.take('L')) return this.classType(depth);
    if (this.take('[')) return { kind: 'array', element: this.type(depth + 1), span };
    if (this.take('*')) return { kind: 'wildcard', span };
    if (this.take('+')) return { kind: 'wildcard', bound: this.type(depth + 1), span };
    if (this.take('-')) return { kind: 'wildcard', bound: this.type(depth + 1), isSuper: true, span };
    const name = this.take('T') ? this.nameUntil(';') : PRIMITIVES[this.text.charAt(this.at)];
    if (!name) throw new Error('it has a malformed signature');
    this.at++;
    return { kind: 'named', name, args: [], span };
  }

  /** Of `Outer<A>.Inner<B>`, only the last arguments are kept. */
  private classType(depth: number): TypeSyntax {
    const names: string[] = [];
    let args: TypeSyntax[];
    do {
      names.push(this.nameUntil('<.;'));
      args = [];
      if (this.take('<')) while (!this.take('>')) args.push(this.type(depth + 1));
    } while (this.take('.'));
    this.take(';');
    return { kind: 'named', name: qualifiedName(names.join('.')), args, span: this.span };
  }

  private typeParameters(): TypeParameterSyntax[] {
    const parameters: TypeParameterSyntax[] = [];
    if (!this.take('<')) return parameters;
    while (!this.take('>')) {
      const name = this.nameUntil(':');
      const bounds: TypeSyntax[] = [];
      while (this.take(':')) if (this.text[this.at] !== ':') bounds.push(this.type());
      parameters.push({ name, bounds: bounds.filter((bound) => !isObject(bound)) });
    }
    return parameters;
  }

  private nameUntil(stops: string): string {
    const start = this.at;
    while (this.at < this.text.length && !stops.includes(this.text.charAt(this.at))) this.at++;
    if (this.at === this.text.length) throw new Error('it has a malformed signature');
    return this.text.slice(start, this.at);
  }

  private take(character: string): boolean {
    const isNext = this.text[this.at] === character;
    if (isNext) this.at++;
    return isNext;
  }
}

export function isObject(type: TypeSyntax): boolean {
  return type.kind === 'named' && type.name === 'java.lang.Object';
}
