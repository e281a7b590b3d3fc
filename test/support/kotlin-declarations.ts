import type { JavaClass } from '../../src/languages/jvm/java-class';
import { readClassFile } from '../../src/languages/jvm/libraries/class-file';
import { classSyntaxOf } from '../../src/languages/jvm/libraries/class-syntax';
import { type Annotated, NOWHERE } from '../../src/languages/jvm/members';
import type { DeclarationSyntax, TypeSyntax } from '../../src/languages/jvm/syntax/declarations';
import { type JavaType, qualifiedLabel } from '../../src/languages/jvm/types';
import { openJava } from './java';

/** Lists classes and members alike from Kotlin sources and from the compiler's class files, one on each line. */

export const FIXTURES = 'test/fixtures/kotlin-declarations';

const MODIFIERS = ['public', 'protected', 'private', 'static', 'abstract', 'final'];
/** They direct the compiler, or only it writes them. */
const OF_THE_COMPILER = /^(kotlin|java\.lang|org\.jetbrains)\./;
/** The methods of data classes and enums, and those for lambdas, none of which is written in the source. */
const GENERATED = /^(component\d+|copy|equals|hashCode|toString|values|valueOf|getEntries)$|\$lambda|-impl/;

interface Part {
  modifiers: readonly string[];
  annotations: string[];
}

const head = ({ modifiers, annotations }: Part) => [
  ...annotations
    .filter((name) => !OF_THE_COMPILER.test(name))
    .map((name) => `@${name}`)
    .sort(),
  ...MODIFIERS.filter((one) => modifiers.includes(one)),
];

const line = (owner: string, part: Part, rest: string) => `${owner}: ${[...head(part), rest].join(' ')}`;

interface Listed<Type> {
  name: string;
  kind: string | undefined;
  part: Part;
  supertypes: readonly Type[];
  fields: { name: string; part: Part; type: Type }[];
  methods: { name: string; part: Part; parameters: { part: Part; type: Type }[]; result?: Type }[];
}

function linesOf<Type>(
  { name: owner, kind, part, supertypes, fields, methods }: Listed<Type>,
  print: (type: Type) => string,
) {
  const parents = supertypes.map(print).filter((type) => !/^java\.lang\.(Enum<|annotation\.Annotation)/.test(type));
  const modifiers = part.modifiers.filter((one) => kind === 'class' || (one !== 'abstract' && one !== 'final'));
  return [
    line(owner, { ...part, modifiers }, [kind, ...parents.sort()].join(' ')),
    // The type of a delegate is not read.
    ...fields.map((field) =>
      line(owner, field.part, field.name.includes('$') ? field.name : `${field.name}: ${print(field.type)}`),
    ),
    ...methods
      .filter(({ name }) => !GENERATED.test(name))
      .map(({ name, part, parameters, result }) => {
        const written = parameters.map((one) => [...head(one.part), print(one.type)].join(' '));
        return line(owner, part, `${name}(${written.join(', ')})${result ? `: ${print(result)}` : ''}`);
      }),
  ];
}

export async function declaredInSources(files: Record<string, string>) {
  const program = await openJava(files);
  const partOf = (one: Annotated): Part => ({
    modifiers: MODIFIERS.filter((modifier) => one.has(modifier)),
    annotations: one.annotations.map(({ type }) => type.qualifiedName),
  });
  const listed = (owner: JavaClass): Listed<JavaType> => ({
    name: owner.qualifiedName,
    kind: owner.kind,
    part: partOf(owner),
    supertypes: [...(owner.superclass ? [owner.superclass] : []), ...owner.interfaces],
    fields: owner.fields
      .filter((one) => !one.has('synthetic'))
      .map((one) => ({ name: one.name, part: partOf(one), type: one.type })),
    methods: [...owner.constructors, ...owner.methods].map((one) => ({
      name: one.name,
      part: partOf(one),
      parameters: one.parameters.map((parameter) => ({ part: partOf(parameter), type: parameter.type })),
      result: one.isConstructor ? undefined : one.returnType,
    })),
  });
  const sources = Object.keys(files).filter((file) => file.endsWith('.kt'));
  return program
    .classesIn(sources.map((file) => program.fileAt(file)))
    .flatMap((one) => linesOf(listed(one), qualifiedLabel))
    .sort();
}

function printed(type: TypeSyntax): string {
  if (type.kind === 'array') return `${printed(type.element)}[]`;
  if (type.kind === 'named') return type.name + (type.args.length > 0 ? `<${type.args.map(printed).join(', ')}>` : '');
  const bound = type.bound ? printed(type.bound) : 'java.lang.Object';
  return !type.isSuper && bound === 'java.lang.Object' ? '?' : `? ${type.isSuper ? 'super' : 'extends'} ${bound}`;
}

export function declaredInClassFiles(files: Buffer[]) {
  const partOf = ({ modifiers, annotations }: DeclarationSyntax): Part => ({
    modifiers,
    annotations: annotations.map(({ name }) => name),
  });
  return (
    files
      .map(readClassFile)
      .filter(
        ({ name, innerClasses }) =>
          !/\$(DefaultImpls|WhenMappings|\d)/.test(name) &&
          !innerClasses.some((one) => one.name === name && !one.outer),
      )
      // A file of type aliases gets a class with nothing in it.
      .filter(({ name, fields, methods }) => !name.endsWith('Kt') || fields.length + methods.length > 0)
      .flatMap((file) => {
        const isBridge = ({ access }: { access: number }) => (access & 0x40) !== 0;
        const syntax = classSyntaxOf({ ...file, methods: file.methods.filter((method) => !isBridge(method)) }, NOWHERE);
        return linesOf<TypeSyntax>(
          {
            name: file.name.replace(/[/$]/g, '.'),
            kind: syntax.kind,
            part: partOf(syntax),
            supertypes: [...(syntax.superclass ? [syntax.superclass] : []), ...syntax.interfaces],
            fields: syntax.fields.map((one) => ({ name: one.name, part: partOf(one), type: one.type })),
            methods: [...syntax.constructors, ...syntax.methods].map((one) => ({
              // An internal member has its module's name added to its own.
              name: one.name.replace(/\$(?!lambda)\w+$/, ''),
              part: partOf(one),
              parameters: one.parameters.map((parameter) => ({ part: partOf(parameter), type: parameter.type })),
              result: one.returnType,
            })),
          },
          printed,
        );
      })
      .sort()
  );
}
