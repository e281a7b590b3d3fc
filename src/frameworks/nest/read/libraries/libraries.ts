import type { Evaluator } from '../../../../evaluator/evaluator';
import {
  callOf,
  type Item,
  type LibraryCall,
  type LibraryValue,
  stringOf,
  type Value,
} from '../../../../evaluator/values';
import type { TypeScriptProgram } from '../../../../languages/ecmascript/program';
import { isClass } from '../../../../languages/ecmascript/runtime/class';
import { GLOBAL, type ImportedValue, resultOf } from '../../../../languages/ecmascript/runtime/library';
import type { Runtime } from '../../../../languages/ecmascript/runtime/runtime';
import { cached } from '../../../../model/collections';
import type { Span } from '../../../../model/span';
import { Ownership } from '../../../shared/ecmascript/ownership';
import { BUILT_IN_CLASSES, COMMON, CORE, MOVED_FROM_COMMON } from '../../libraries';
import { type Exported, isLibraryString, isNamedLikeAClass } from '../../tokens';
import { InstalledCode, InstalledPackage } from './installed-package';
import { isLibraryClass, type LibraryPackage, type Registration } from './package';
import { SummarizedPackage } from './summarized-package';
import { summaryOf } from './summaries';

/** A token helper or a module's static method. What it gives may be spread or joined before Nest sees it, so it is called at once. */
const CALLED_AT_ONCE = /^(\w*Module\.\w+|[a-z]\w*)$/;

/** The packages that are made for Nest. Each is read when one of its values turns up as a token, a provider or a module. */
export class Libraries {
  readonly evaluator: Evaluator;
  readonly installedCode: InstalledCode;
  private readonly packages = new Map<string, readonly LibraryPackage[]>();
  private readonly owners = new Map<unknown, Ownership>();
  private readonly meanings = new WeakMap<LibraryValue, Value | undefined>();

  constructor(
    private readonly program: TypeScriptProgram,
    readonly runtime: Runtime,
  ) {
    this.evaluator = runtime.evaluator;
    this.installedCode = new InstalledCode(this);
  }

  /** Each thing that the items may be, with what is known of a library's values in their place. */
  alternatives(items: readonly Item[]): Item[] {
    const decided = this.evaluator.alternatives(items);
    if (!decided.some(({ value }) => value.kind === 'library')) return decided;
    return this.evaluator.alternatives(decided.map((one) => ({ ...one, value: this.meaningOf(one.value, one.span) })));
  }

  /** The string, symbol, class, provider or dynamic module behind a library's value; otherwise the value itself. */
  meaningOf(value: Value, span: Span): Value {
    if (value.kind !== 'library' || isLibraryClass(value)) return value;
    const meaning = this.read(value, span);
    return meaning && meaning.kind !== 'list' ? meaning : value;
  }

  intercept(call: LibraryCall): Value | undefined {
    const { name, isNew, receiver, args, span } = call;
    const isGivenApplication = args.some((argument) => argument.kind === 'handle' && !argument.read);
    if (isNew || isClass(receiver) || isGivenApplication || !CALLED_AT_ONCE.test(name)) return undefined;
    return this.read(resultOf(call), span);
  }

  /** `{ token, optional }` for a library's decorator that stands for `@Inject`. */
  injectionOf(decorator: LibraryValue, span: Span): Value | undefined {
    const injection = this.ask(decorator, span, (one, own) => one.injectionOf(own, span));
    const token = injection?.kind === 'object' ? injection.fields.get('token') : undefined;
    if (injection?.kind === 'object' && token) injection.fields.set('token', this.marked(token, decorator));
    return injection;
  }

  /** What is installed comes first. */
  packagesOf(library: string, importer: string, specifier = library): readonly LibraryPackage[] {
    if (library === GLOBAL || library === COMMON || library === '') return [];
    const file = workspaceFileNear(importer);
    const { workspace, db } = this.program;
    const isInstalled = this.runtime.linker.installed(importer, specifier)?.code !== undefined;
    return cached(this.packages, `${isInstalled} ${library} ${workspace.sourceSetOf(file).id}`, () => {
      const isForNest = isInstalled && (library.includes('nest') || this.ownershipAt(file).isForFramework(library));
      const summary = summaryOf(db, file, library);
      return [
        ...(isForNest ? [new InstalledPackage(this, library, importer)] : []),
        ...(summary ? [new SummarizedPackage(this, library, importer, summary)] : []),
      ];
    });
  }

  ownershipAt(file: string): Ownership {
    const { workspace, db } = this.program;
    const dependenciesOf = (library: string): readonly string[] | undefined =>
      summaryOf(db, file, library)?.dependencies;
    return cached(
      this.owners,
      workspace.sourceSetOf(file).project,
      () => new Ownership(workspace, file, { core: [COMMON, CORE], dependenciesOf }),
    );
  }

  private read(value: LibraryValue, span: Span): Value | undefined {
    if (value.library === CORE && BUILT_IN_CLASSES.includes(value.name)) return undefined;
    return cached(this.meanings, value, () => {
      // Ends a loop of packages that pass on each other's exports.
      this.meanings.set(value, undefined);
      const found = this.ask(value, span, (one, own) => one.valueOf(own, span));
      if (found?.kind === 'library' && !isLibraryClass(found)) return this.meaningOf(found, span);
      if (!found || value.call) return found && this.marked(found, value);
      const isConstant = found.kind === 'token' || isLibraryString(found);
      return isConstant ? ({ ...found, exportedAs: value } as Exported) : found;
    });
  }

  private ask(
    written: LibraryValue,
    span: Span,
    question: (one: LibraryPackage, value: LibraryValue) => Value | undefined,
  ): Value | undefined {
    if (written.library === GLOBAL) return undefined;
    const { importer = span.file, specifier } = rootOf(written);
    const moved = written.library === COMMON ? MOVED_FROM_COMMON.get(written.name.split('.')[0] ?? '') : undefined;
    const packages = moved
      ? this.packagesOf(moved, importer).filter((one) => one instanceof SummarizedPackage)
      : this.packagesOf(written.library, importer, specifier);
    for (const one of packages) {
      const answer = question(one, this.withKnownArguments(written));
      if (answer) return answer;
    }
    return undefined;
  }

  /** A name may be given as a library's constant. */
  private withKnownArguments(value: LibraryValue): LibraryValue {
    const { call } = value;
    const isConstant = (argument: Value): boolean =>
      argument.kind === 'library' && !argument.call && !isNamedLikeAClass(argument);
    if (!call?.args.some(isConstant)) return value;
    const items = call.items.map((one) =>
      isConstant(one.value) ? { ...one, value: this.meaningOf(one.value, one.span) } : one,
    );
    return { ...value, call: { ...call, ...callOf(items, call.span, call.nameSpan) } };
  }

  /** Advice names the call that made a token or a module. */
  private marked(result: Value, madeBy: LibraryValue): Value {
    return this.evaluator.map(result, (option) => {
      if (option.kind === 'object' && option.fields.has('module') && !madeBy.call?.args.includes(option))
        return { ...option, madeBy } satisfies Registration as Value;
      return stringOf(option) !== undefined && isLibraryString(option)
        ? { ...option, madeBy, exportedAs: undefined }
        : option;
    });
  }
}

function rootOf(value: LibraryValue): Partial<ImportedValue> {
  return value.parent ? rootOf(value.parent) : value;
}

/** An installed file belongs to the project that installed it. */
function workspaceFileNear(file: string): string {
  const start = file.indexOf('node_modules/');
  return start < 0 ? file : `${file.slice(0, start)}package.json`;
}
