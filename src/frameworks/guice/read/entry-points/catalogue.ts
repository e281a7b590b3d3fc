import type { Expression, Routine, Statement } from '../../../../evaluator/code';
import { type Value, callWith, item, unknown } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaFile } from '../../../../languages/jvm/java-file';
import type { JavaMethod } from '../../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../../languages/jvm/program';
import { isClass } from '../../../../languages/jvm/types';
import { append, cached, flatMap, mapDefined, reachable, remembered, uniqueBy } from '../../../../model/collections';
import { type Span, spanId } from '../../../../model/span';
import type { GuiceApi } from '../api/guice-api';
import { MODULE, moduleHandle } from '../api/installer';
import { type BindingElement, type Element, allElements } from '../../model';
import { type GuiceKey, classesIn } from '../../keys';
import type { Runs } from '../runs';

/** Any file that could hold a binding. */
export const BINDS =
  /\bbind(Constant)?\(|@Provides|\b(Multi|Map|Optional)[bB]inder\b|\bFactoryModuleBuilder\b|\b(extends|implements) \w*Module\b/;
const CALLS_BIND = /\bbind\([\w.]+\.class\)\s*[.;]/;
const BINDING_LAMBDA = /^\(?(final )?(Binder )?(\w+)\)?\s*->[^]*\b\3(\.(bind|install)|,)/;

/** The module classes of a file that can be installed. */
export function moduleClassesIn(file: JavaFile): JavaClass[] {
  return file.allClasses().filter((declaration) => !declaration.isAbstract && isModule(declaration));
}

/** Where the base class is in a library that is not on disk, its name and the binding calls tell. */
export function isModule(declaration: JavaClass): boolean {
  if (declaration.isSubclassOf(MODULE)) return true;
  const hasUnreadBase = declaration.ancestors.some(
    ({ declaration: { name, origin } }) => name.endsWith('Module') && origin === 'absent',
  );
  return hasUnreadBase && declaration.program.codeMentioning(CALLS_BIND, [declaration]).length > 0;
}

/** A lambda, or the making of an anonymous class's object. */
interface CodeLiteral {
  readonly routine?: Routine;
  readonly form?: { readonly body?: unknown };
  readonly span?: Span;
}

/** Lowered code lasts as long as its file is unchanged, and so does this. */
const codeLiterals = new WeakMap<readonly Statement[], readonly CodeLiteral[]>();

function codeLiteralsIn(body: readonly Statement[]): readonly CodeLiteral[] {
  const partsOf = (part: object): object[] =>
    Object.entries(part).flatMap(([name, inner]: [string, unknown]) =>
      inner && typeof inner === 'object' && name !== 'span' && name !== 'form' ? [inner] : [],
    );
  return cached(codeLiterals, body, () =>
    [...reachable<object>(body, partsOf)].filter(({ routine, form }: CodeLiteral) => routine ?? form?.body),
  );
}

type BindingsByKey = ReadonlyMap<string, readonly BindingElement[]>;

const byServedKey = remembered((elements: readonly Element[]): BindingsByKey => {
  const bindings = new Map<string, BindingElement[]>();
  for (const element of allElements(elements).filter((any) => any.kind === 'binding')) {
    const { key, into } = element;
    for (const id of new Set([key.id, key.fallback?.id, into?.collection.key.id]))
      if (id) append(bindings, id, element);
  }
  return bindings;
});

/** What each module of the workspace's production code binds when it is run on its own, whether or not anything installs it. */
export class Catalogue {
  private readonly byFile = new Map<JavaFile, readonly BindingsByKey[]>();
  private readonly byKey = new Map<string, readonly BindingElement[]>();

  constructor(
    private readonly program: JavaProgram,
    private readonly runs: Runs,
  ) {}

  /** The bindings of a key and, for a collection, of its elements. Only modules in files that name the key's classes are run. */
  bindingsOf(key: GuiceKey): readonly BindingElement[] {
    return cached(this.byKey, key.id, () => {
      const classes = classesIn(key);
      const { name = '' } =
        classes.find(({ isInWorkspace }) => isInWorkspace) ??
        classes.findLast(({ packageName }) => !packageName.startsWith('java.')) ??
        classes[0] ??
        {};
      const files = this.program.filesMentioningAll(BINDS, name).filter(({ sourceSet }) => !sourceSet.test);
      const found = flatMap(files, (file) => flatMap(this.bindingsIn(file), (bindings) => bindings.get(key.id) ?? []));
      return uniqueBy(
        found,
        ({ span, target }) => `${spanId(span)} ${target.kind} ${'key' in target ? target.key.id : ''}`,
      );
    });
  }

  /** What a module class binds, as far as that does not depend on how it is constructed. */
  elementsOf(declaration: JavaClass): readonly Element[] {
    return this.record(declaration, declaration.span, ({ runtime }) => runtime.someObject(declaration));
  }

  /** For each of its modules. */
  private bindingsIn(file: JavaFile): readonly BindingsByKey[] {
    return cached(this.byFile, file, () => {
      const modules = moduleClassesIn(file);
      const others = this.program.codeMentioning(
        BINDS,
        file.allClasses().filter((declaration) => !isModule(declaration)),
      );
      return [
        ...modules.map((declaration) => this.elementsOf(declaration)),
        ...flatMap(others, (code) => this.modulesIn(code)),
      ].map(byServedKey);
    });
  }

  /** The elements of a helper that takes a binder, or of the lambdas and anonymous modules that other code makes. */
  private modulesIn(code: JavaCode): (readonly Element[])[] {
    const { program } = this;
    const { owner } = code;
    if (code.kind === 'method' && code.parameters.some(({ type }) => isClass(type, 'com.google.inject.Binder')))
      return [this.record(owner, code.nameSpan, (api) => helperAsModule(api, code))];
    const method = code.kind === 'method' ? code : undefined;
    const body = program.bodyOf(code);
    return mapDefined(body ? codeLiteralsIn(body) : [], (part) => {
      const place = part.span ?? code.span;
      const text = program.textOf(place);
      if (!(part.routine ? BINDING_LAMBDA.test(text) : /^new \w*Module\(/.test(text))) return undefined;
      return this.record(owner, place, ({ runtime, evaluator }) =>
        evaluator.evaluate(
          part as Expression,
          runtime.calls.frameOf(owner, code.isStatic ? undefined : runtime.someObject(owner), method),
        ),
      );
    });
  }

  /** `place` tells the module from the others of its class. */
  private record(owner: JavaClass, place: Span, module: (api: GuiceApi) => Value): readonly Element[] {
    return this.runs.kept(owner, `module ${spanId(place)}`, (api) =>
      api.installer.record([item(module(api), owner.nameSpan)], 'DEVELOPMENT'),
    ).result;
  }
}

function helperAsModule({ runtime }: GuiceApi, helper: JavaMethod): Value {
  return moduleHandle((binder) => {
    const args = helper.parameters.map(({ name, span, type }) =>
      isClass(type, 'com.google.inject.Binder') ? binder : unknown(`${name} is a parameter`, span, type),
    );
    runtime.calls.callMethod(helper, runtime.someObject(helper.owner), callWith(args, helper.nameSpan));
  });
}
