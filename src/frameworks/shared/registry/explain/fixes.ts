import { areEqual, stringOf, type Value } from '../../../../evaluator/values';
import type { Import } from '../../../../languages/ecmascript/editing';
import { isJavaScript } from '../../../../languages/ecmascript/javascript-files';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { type TypeScriptClass, isClass } from '../../../../languages/ecmascript/runtime/class';
import type { ClassParameter } from '../../../../languages/ecmascript/runtime/class-parts';
import { requiredValue } from '../../../../languages/ecmascript/runtime/namespace';
import { uniqueBy } from '../../../../model/collections';
import type { Fix, TextEdit } from '../../../../model/finding';
import { contains, type Span } from '../../../../model/span';
import { nameOf } from '../../../../workspace/paths';
import { bareName } from '../../ecmascript/token-names';
import type { RegistryFramework } from '..';
import type { Edge, Registration } from '../model';
import type { ProgramRun } from '../read/program-run';
import type { Known } from '../rules/catalogue';

const CHOICE_LIMIT = 4;
const PATH = /^[\w$]+(\.[\w$]+)*$/;

/** An expression that can be written in any file: a literal, or an import with the members that follow it. */
export type Portable = { readonly literal: string } | { readonly root: Import; readonly members: string };

export function portableClass({ name, span }: TypeScriptClass): Portable {
  return { root: { name, file: span.file }, members: '' };
}

export function portableToken(program: TypeScriptProgram, token: Value, span: Span): Portable | undefined {
  if (isClass(token)) return portableClass(token);
  const written = program.textOf(span);
  const [first = ''] = written.split('.');
  const root = PATH.test(written) ? program.editing.importOf(span.file, first) : undefined;
  if (root) return { root, members: written.slice(first.length) };
  return stringOf(token) !== undefined || /^Symbol\.for\(['"]/.test(written)
    ? { literal: token.kind === 'token' ? written : program.editing.quote(span.file, stringOf(token) ?? '') }
    : undefined;
}

/** How to write some values in a file, and the imports that this takes. */
export function spell(
  program: TypeScriptProgram,
  file: string,
  values: readonly Portable[],
): { texts: string[]; edits: readonly TextEdit[] } {
  const { names, edits } = program.editing.imports(
    file,
    values.flatMap((value) => ('root' in value ? [value.root] : [])),
  );
  const unused = [...names];
  return {
    edits,
    texts: values.map((value) => ('root' in value ? `${unused.shift() ?? ''}${value.members}` : value.literal)),
  };
}

/** Where a statement can be added that registers something in time. */
export interface Anchor {
  readonly span: Span;
  /** The container as it is written there; empty in a module that is handed its functions one by one. */
  readonly receiver: string;
  readonly side: 'before' | 'after';
}

export function anchorAtLookup({
  origin,
  registry: {
    run: { program },
  },
}: Edge): Anchor | undefined {
  if (!origin) return undefined;
  const { span, nameSpan } = origin.call;
  const receiver = /^(.*?)\??\.$/.exec(program.textOf({ ...span, end: nameSpan.start }))?.[1] ?? '';
  return PATH.test(receiver) ? { span, receiver, side: 'before' } : undefined;
}

/** Next to a registration that runs exactly once, the consumer's own if it can be; else before the lookup. `method` finds such calls. */
export function anchorFor(edge: Edge, elsewhere: readonly Known[], method: RegExp): Anchor | undefined {
  const {
    registry,
    registry: {
      run: { program },
    },
    askedAt,
    selection,
  } = edge;
  const chain = registry.chain();
  const isOrderAtFault =
    selection.registrations.length > 0 || elsewhere.some(({ own }) => own && chain.includes(own.registry));
  const earlier = chain.flatMap(({ history }) => history).filter(({ madeAt }) => madeAt < askedAt);
  const isConsumer = ({ provider }: Registration): boolean =>
    provider.kind === 'class' && isClass(provider.type) && provider.type.span.file === edge.span.file;
  for (const { call, when } of isOrderAtFault ? [] : [...earlier.filter(isConsumer), ...earlier.toReversed()]) {
    const match = call && when.length === 0 && method.exec(program.textOf(call.span));
    if (match && earlier.filter((other) => other.call?.span === call.span).length === 1)
      return { span: call.span, receiver: match[1] ?? '', side: 'after' };
  }
  return anchorAtLookup(edge);
}

/** `write` gets the values as they are spelled at the anchor. */
export function addStatement(
  program: TypeScriptProgram,
  anchor: Anchor,
  title: string,
  values: readonly Portable[],
  write: (texts: string[]) => string,
): Fix[] {
  const { texts, edits } = spell(program, anchor.span.file, values);
  const statement = (anchor.receiver && `${anchor.receiver}.`) + write(texts);
  const added =
    anchor.side === 'after'
      ? program.editing.addStatementAfter(anchor.span, statement)
      : program.editing.addStatementBefore(anchor.span, statement);
  return added ? [{ title, edits: [...edits, ...added] }] : [];
}

/** The classes and functions of these names that production files declare at their top level, or assign to `module.exports`. */
export function declaredAs({ program, runtime }: ProgramRun, names: readonly string[]): Value[] {
  const nameOfMaker = (value: Value): string =>
    isClass(value) ? value.name : value.kind === 'function' ? value.routine.name : '';
  const found = program.index
    .filesWith({ name: names })
    .filter((file) => !program.workspace.sourceSetOf(file).test)
    .flatMap((file) => {
      const { block, isCommonJs } = runtime.sources.facts(file);
      const declared = names.filter((name) => block.values.has(name)).map((name) => runtime.valueOf(file, name));
      return [...declared, ...(isCommonJs ? [requiredValue(runtime, file, { file, start: 0, end: 0 })] : [])];
    });
  return [...new Set(found.filter((value) => names.includes(nameOfMaker(value))))];
}

/** The classes that could serve a point: the token itself, what serves it elsewhere, and those of the point's type. */
export function candidatesFor(edge: Edge, elsewhere: readonly Known[]): TypeScriptClass[] {
  const {
    token,
    type,
    registry: {
      run: { program, runtime },
    },
  } = edge;
  const declared = type?.();
  const name = /^\w+/.exec(isClass(token) ? token.name : (declared?.text ?? ''))?.[0];
  const heirs = !name
    ? []
    : program.index
        .filesWith({ name, role: ['extends', 'implements'] })
        .filter((file) => !program.workspace.sourceSetOf(file).test)
        .flatMap((file) => runtime.classesIn(file))
        .filter(
          (other) =>
            other.interfaces().some(({ text }) => /^\w+/.exec(text)?.[0] === name) ||
            other
              .lineage()
              .slice(1)
              .some((base) => base.name === name),
        );
  const served = elsewhere.map(({ own: made, binding: { definition } }) =>
    made?.provider.kind === 'class'
      ? made.provider.type
      : definition && runtime.classesIn(definition.file).find(({ span }) => span.start === definition.start),
  );
  const isConsumer = (one: TypeScriptClass): boolean =>
    one.lineage().some(({ declaration }) => contains(declaration, edge.span));
  const own =
    declared?.kind === 'class' || (declared?.kind === 'erased' && declared.why === 'type-import')
      ? declared.value
      : undefined;
  // JavaScript has no type to go by.
  const namesakes = isJavaScript(edge.span.file) ? declaredAs(edge.registry.run, [bareName(edge.key)]) : [];
  return uniqueBy(
    [token, ...served, own, ...heirs, ...namesakes]
      .filter(isClass)
      .filter((one) => !one.isAbstract && !(one !== token && isConsumer(one))),
    ({ id }) => id,
  ).slice(0, CHOICE_LIMIT);
}

/** The fixes that register a placeholder. A class as token would not accept one. */
export function asPlaceholders({ token }: Edge, fixes: readonly Fix[]): Fix[] {
  return isClass(token) ? [] : fixes.map((fix) => ({ ...fix, isPlaceholder: true }));
}

/** A value of the point's type, for a token that no class can serve. */
export function placeholderFor({
  type,
  span,
  registry: {
    run: { program },
  },
}: Edge): string {
  const text = type?.().text;
  return text === 'string'
    ? program.editing.quote(span.file, '')
    : text === 'number'
      ? '0'
      : text === 'boolean'
        ? 'false'
        : '{}';
}

/** The fixes that bring an existing registration to the lookup, and then those that add one. */
export function loadOrAdd(add: RegistryFramework['fixesFor']): RegistryFramework['fixesFor'] {
  return (edge, elsewhere) => [
    ...moveBeforeLookup(edge, elsewhere),
    ...elsewhere.flatMap((other) => importFile(edge, other)),
    ...add(edge, elsewhere),
  ];
}

/** Moves a registration that comes too late in front of the lookup. */
export function moveBeforeLookup(edge: Edge, elsewhere: readonly Known[]): Fix[] {
  const { origin, registry, askedAt, key } = edge;
  const late = elsewhere.find(({ own }) => own && own.madeAt > askedAt && registry.chain().includes(own.registry));
  const edits = origin && late && registry.run.program.editing.moveStatementBefore(late.span, origin.call.span);
  return edits ? [{ title: `Move the registration of ${key.label} before the lookup`, edits }] : [];
}

export function useOtherTag(
  {
    tags = [],
    registry: {
      run: { program },
    },
  }: Edge,
  { constraint }: Registration,
): Fix[] {
  const theirs = constraint?.tag;
  const ours = theirs && tags.find(({ key }) => areEqual(key, theirs.key));
  const value = ours && portableToken(program, theirs.value, theirs.span);
  return value ? replaceWith(program, ours.span, value) : [];
}

export function useOtherToken(
  {
    tokenSpan,
    type,
    registry: {
      run: { program },
    },
  }: Edge,
  { token, call }: Registration,
): Fix[] {
  const written = call?.items[0]?.span;
  const value = written && tokenSpan !== type?.().span ? portableToken(program, token, written) : undefined;
  return value ? replaceWith(program, tokenSpan, value) : [];
}

function replaceWith(program: TypeScriptProgram, span: Span, value: Portable): Fix[] {
  const {
    texts: [text = ''],
    edits,
  } = spell(program, span.file, [value]);
  return [{ title: `Ask for ${text} instead`, edits: [...edits, { span: program.rangeOf(span), text }] }];
}

/** Adds `@inject(X)` where the parameter's type is also a value, or the name of a token that is registered. */
export function injectByName(run: ProgramRun, parameter: ClassParameter, library: string): Fix[] {
  const { editing } = run.program;
  const { span } = parameter;
  const declared = parameter.type();
  const name = /^\w+/.exec(declared.text)?.[0] ?? '';
  const imported = declared.value && editing.importOf(span.file, name);
  const isRegistered = run.registries.some((registry) => registry.own(`'${name}'`).length > 0);
  if (!imported && !isRegistered) return [];
  const {
    names: [inject, token = editing.quote(span.file, name)],
    edits,
  } = editing.imports(span.file, [{ name: 'inject', package: library }, ...(imported ? [imported] : [])]);
  const added = editing.addDecorator(span, `@${inject}(${token})`);
  return added ? [{ title: `Add @inject(${token})`, edits: [...edits, ...added] }] : [];
}

export function addInjectable(
  { program: { editing } }: ProgramRun,
  type: TypeScriptClass,
  library: string,
  decorator = 'injectable',
): Fix[] {
  const {
    names: [name],
    edits,
  } = editing.imports(type.span.file, [{ name: decorator, package: library }]);
  const added = editing.addDecorator(type.span, `@${name}()`);
  return added ? [{ title: `Add @${decorator}() to ${type.name}`, edits: [...edits, ...added] }] : [];
}

/** The registration is made by a file that the program never loads. */
function importFile({ origin, registry: { run } }: Edge, { span: { file }, isDeferred }: Known): Fix[] {
  if (!origin || isDeferred || run.loaded.has(file)) return [];
  return [
    {
      title: `Import ${nameOf(file)} for its registrations`,
      edits: run.program.editing.importForEffect(origin.call.span.file, file),
    },
  ];
}
