import type { Expression, Routine } from '../../../../evaluator/code';
import { expressionsIn } from '../../../../evaluator/parts';
import { type Value, callWith, item, unknown } from '../../../../evaluator/values';
import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaFile } from '../../../../languages/jvm/java-file';
import type { JavaMethod } from '../../../../languages/jvm/members';
import type { JavaCode, JavaProgram } from '../../../../languages/jvm/program';
import type { JavaForm } from '../../../../languages/jvm/syntax/forms';
import { isClass } from '../../../../languages/jvm/types';
import { append, cached, flatMap, uniqueBy } from '../../../../model/collections';
import { spanId } from '../../../../model/span';
import { type GuiceKey, classesIn } from '../../keys';
import { type BindingElement, type Element, allElements } from '../../model';
import type { GuiceApi } from '../api/guice-api';
import { moduleHandle } from '../api/installer';
import { type Runs, runQuery } from '../runs';
import type { About, GuiceVersion } from '../version';
import { BINDING_CODE, bindingFiles, isInstallable, isModule } from './modules';

/** What each module of the workspace's production code binds when it is run on its own, whether or not anything installs it. */
export class Catalogue {
  private readonly byKey = new Map<string, readonly BindingElement[]>();

  constructor(
    private readonly runs: Runs,
    private readonly version: GuiceVersion,
  ) {}

  /** The bindings of a key and, for a collection, of its elements. Only modules in files that name the key's classes are run. */
  bindingsOf(key: GuiceKey): readonly BindingElement[] {
    return cached(this.byKey, key.id, () => {
      const { runs, version } = this;
      const classes = classesIn(key);
      const rarest =
        classes.find(({ isInWorkspace }) => isInWorkspace) ??
        classes.findLast(({ packageName }) => !packageName.startsWith('java.')) ??
        classes[0];
      const found = flatMap(
        bindingFiles(runs.program, rarest?.name),
        (file) => runs.ask(bindingsOfFile, version.about(file)).get(key.id) ?? [],
      );
      return uniqueBy(
        found,
        ({ span, target }) => `${spanId(span)} ${target.kind} ${'key' in target ? target.key.id : ''}`,
      );
    });
  }
}

/** What a module class binds, as far as that does not depend on how it is constructed. */
export const elementsOfModule = runQuery('Guice lone module', (runs, { version, subject }: About<JavaClass>) =>
  record(runs, version, subject, 'alone', ({ runtime }) => runtime.someObject(subject)),
);

/** By each key that they serve. */
const bindingsOfFile = runQuery('Guice bindings of a file', (runs, { version, subject: file }: About<JavaFile>) => {
  const { program } = runs;
  const classes = file.allClasses();
  const others = program.index.codeWhere(
    BINDING_CODE,
    classes.filter((declaration) => !isModule(program, declaration)),
  );
  const elements = [
    ...classes
      .filter((declaration) => isInstallable(program, declaration))
      .flatMap((declaration) => runs.ask(elementsOfModule, version.about(declaration))),
    ...others.flatMap((code) => elementsIn(runs, version, code)),
  ];
  const bindings = new Map<string, BindingElement[]>();
  for (const element of allElements(elements).filter((any) => any.kind === 'binding')) {
    const { key, into } = element;
    for (const id of new Set([key.id, key.fallback?.id, into?.collection.key.id]))
      if (id) append(bindings, id, element);
  }
  return bindings;
});

/** The elements of a helper that takes a binder, or of the lambdas and anonymous modules that other code makes. */
function elementsIn(runs: Runs, version: GuiceVersion, code: JavaCode): readonly Element[] {
  const { program } = runs;
  const { owner } = code;
  const purpose = `member ${owner.code.indexOf(code)}`;
  const method = code.kind === 'method' ? code : undefined;
  if (method?.parameters.some(({ type }) => isClass(type, 'com.google.inject.Binder')))
    return record(runs, version, owner, purpose, (api) => helperAsModule(api, method));
  return expressionsIn(program.bodyOf(code) ?? [])
    .filter((part) => (part.kind === 'function' ? takesBinder(program, part.routine) : isAnonymousModule(part)))
    .flatMap((part, index) =>
      record(runs, version, owner, `${purpose} module ${index}`, ({ runtime, evaluator }) =>
        evaluator.evaluate(
          part,
          runtime.calls.frameOf(owner, code.isStatic ? undefined : runtime.someObject(owner), method),
        ),
      ),
    );
}

/** The lambda binds or installs on its only parameter, or passes that on as a multibinder takes it. */
function takesBinder({ index }: JavaProgram, lambda: Routine): boolean {
  const [parameter, second] = lambda.parameters;
  if (parameter?.pattern.kind !== 'name' || parameter.rest || second) return false;
  const { name } = parameter.pattern;
  const isBinder = (argument: Expression): boolean => argument.kind === 'name' && argument.name === name;
  return (
    index.has(lambda.span, { calls: { name: ['bind*', 'install*'], on: name } }) ||
    expressionsIn(lambda.body(), true).some((part) => part.kind === 'invoke' && part.args.slice(0, -1).some(isBinder))
  );
}

function isAnonymousModule(part: Expression): boolean {
  const form = part.kind === 'intrinsic' ? (part.form as JavaForm) : undefined;
  return (
    form?.kind === 'new' && form.body !== undefined && form.type.kind === 'named' && form.type.name.endsWith('Module')
  );
}

function record(
  runs: Runs,
  version: GuiceVersion,
  owner: JavaClass,
  purpose: string,
  module: (api: GuiceApi) => Value,
): readonly Element[] {
  return runs.once(version, owner, purpose, (api) =>
    api.installer.record([item(module(api), owner.nameSpan)], 'DEVELOPMENT'),
  ).result;
}

function helperAsModule({ runtime }: GuiceApi, helper: JavaMethod): Value {
  return moduleHandle((binder) => {
    const args = helper.parameters.map(({ name, span, type }) =>
      isClass(type, 'com.google.inject.Binder') ? binder : unknown(`${name} is a parameter`, span, type),
    );
    runtime.calls.callMethod(helper, runtime.someObject(helper.owner), callWith(args, helper.nameSpan));
  });
}
