import type { Advice, FatalCycle } from '../../../graph/wiring';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import type { Fix } from '../../../model/finding';
import type { Injection } from '../../../model/graph';
import { literally } from '../../../model/patterns';
import { contains, type Span } from '../../../model/span';
import type { Point } from '../rules/answers';
import { type AngularBinding, CORE } from '../model';
import type { AngularApi } from '../read/api';
import { beforeLastCharacter, isPlainInject } from './fixes';

const FIELD =
  /^((?:(?:public|protected|private|override)\s+)*)(?:readonly\s+)?([\w$#]+)\s*(:[^=]+)?=\s*inject\(([^]*)\);?$/;
const PARAMETER = /^((?:@[^]*\)\s+)*)((?:(?:public|protected|private|readonly)\s+)+)([\w$]+)\??\s*:/;

export function explainCycle(api: AngularApi, { edges }: FatalCycle<AngularBinding, Point>): Partial<Advice> {
  const request = edges.find(({ point }) => point.sends);
  const written = edges.filter(({ point }) => !point.sends && !point.isOfLibrary);
  const fixes = (): Fix[] => written.flatMap((edge) => (edges.length === 1 ? skipOwnInjector : lookUpLater)(api, edge));
  if (request) {
    const { name } = request.consumer;
    const after = [...edges.slice(edges.indexOf(request) + 1), ...edges];
    const interceptor = after.find(({ consumer }) => consumer.kind !== 'collection')?.consumer.name;
    return {
      message: `${name} sends an HTTP request while it is being constructed, and the interceptor ${interceptor} needs ${name}, which does not exist yet.`,
      notes: [
        { span: request.point.span, text: 'The request is sent here.' },
        { text: 'Send it after construction, or with an HttpClient made from HttpBackend, which has no interceptors.' },
      ],
    };
  }
  return {
    notes: [
      { text: 'Neither forwardRef nor optional breaks a cycle.' },
      { text: 'Look one of them up later, through Injector, or move what they share to a third class.' },
    ],
    fixes,
  };
}

/** A provider that asks for its own key means the one that it replaces. */
function skipOwnInjector(
  { program }: AngularApi,
  { point: { span, key, via } }: Injection<AngularBinding, Point>,
): Fix[] {
  const title = `Take the ${key.label} of the injector above`;
  if (isPlainInject(program.textOf(span)))
    return [{ title, edits: [beforeLastCharacter(program.rangeOf(span), ', { skipSelf: true }')] }];
  const {
    names: [name],
    edits,
  } = program.editing.imports(span.file, [{ name: 'SkipSelf', package: CORE }]);
  const added = via === 'constructor' && program.editing.addDecorator(span, `@${name}()`);
  return added ? [{ title, edits: [...edits, ...added] }] : [];
}

/** Turns an injected property into a getter that asks the injector. */
function lookUpLater(
  api: AngularApi,
  { consumer: { type }, point: { span, key, optional } }: Injection<AngularBinding, Point>,
): Fix[] {
  const { program } = api;
  const property = type && propertyAt(api, type, span);
  if (!property || isReadDuringConstruction(api, type, property.name, span)) return [];
  const { name, modifiers, declaration } = property;
  const { file } = span;
  const wanted = [
    { name: 'inject', package: CORE },
    { name: 'Injector', package: CORE },
  ];
  const token = property.token ?? (isClass(key.value) ? `${key.label}${optional ? ', null' : ''}` : undefined);
  if (token === undefined) return [];
  const isField = property.token !== undefined;
  const {
    names: [injector, inject],
    edits,
  } = program.editing.imports(file, wanted.slice(isField ? 0 : 1).reverse());
  const { start } = program.rangeOf(isField ? declaration : (type.members()[0]?.span ?? declaration));
  const indent =
    /^[ \t]+$/.exec(
      program.writtenTextOf({ file, start: 0, end: start, inText: true }).split('\n').at(-1) ?? '',
    )?.[0] ?? '  ';
  const holder = `${name.replace('#', '')}Injector`;
  const returned = isClass(key.value) && !optional ? `: ${key.label}` : '';
  const getter = `${modifiers}get ${name}()${returned} {\n${indent}${indent}return this.${holder}.get(${token});\n${indent}}`;
  const changes = isField
    ? [
        {
          span: program.rangeOf(declaration),
          text: `private readonly ${holder} = ${inject}(${injector});\n${indent}${getter}`,
        },
      ]
    : [
        { span: program.rangeOf(declaration), text: `private readonly ${holder}: ${injector}` },
        beforeLastCharacter(program.rangeOf(type.declaration), `\n${indent}${getter}\n`),
      ];
  return [{ title: `Look ${key.label} up on first use in ${type.name}`, edits: [...edits, ...changes] }];
}

interface Property {
  readonly name: string;
  readonly modifiers: string;
  readonly declaration: Span;
  /** For a field: the arguments for `Injector.get`. */
  readonly token?: string;
}

function propertyAt({ program }: AngularApi, type: TypeScriptClass, span: Span): Property | undefined {
  const field = type.members().find((member) => member.kind === 'field' && contains(member.span, span));
  const [, modifiers, name, , args] = (field && FIELD.exec(program.textOf(field.span))) ?? [];
  if (field && name && args && program.textOf(span).endsWith(`(${args})`)) {
    return {
      name,
      modifiers: modifiers ?? '',
      declaration: field.span,
      token: args.replace(/,\s*\{/, ', undefined, {'),
    };
  }
  const parameter = type.parameters()?.find((candidate) => contains(candidate.span, span));
  const written = parameter && PARAMETER.exec(program.textOf(parameter.span));
  return written
    ? { name: parameter.name, modifiers: written[2]?.replace(/readonly\s+/, '') ?? '', declaration: parameter.span }
    : undefined;
}

/** Then the getter would close the same cycle. */
function isReadDuringConstruction({ program }: AngularApi, type: TypeScriptClass, name: string, own: Span): boolean {
  const use = new RegExp(`(?<![\\w$])${literally(name)}(?![\\w$])(?!\\??\\s*:)`);
  const fields = type.members().filter(({ kind, span }) => kind === 'field' && !contains(span, own));
  return [...fields, type.syntax.ownConstructor].some((part) => part && use.test(program.textOf(part.span)));
}
