import type { Pausing } from '../../../db/query';
import { type FunctionValue, UNDEFINED } from '../../../evaluator/values';
import type { Report, Root } from '../../../graph/wiring';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../../languages/ecmascript/runtime/class';
import { lazy, uniqueBy } from '../../../model/collections';
import { exhausted } from '../../../model/omissions';
import { type Span, spanId } from '../../../model/span';
import { parentOf } from '../../../workspace/paths';
import type { Checking } from '../../framework';
import { configuredClasses, filesLoadedBy } from '../../shared/ecmascript/entry-points';
import type { AngularBinding, Bootstrap } from '../model';
import { AngularApi } from '../read/api';
import { unknownCaller } from '../read/consumers';
import { isDeclarable, listedIn, metadataOf } from '../read/metadata';
import { Recording } from '../read/recorder';
import { DECORATES, GETS_BY_NAME, INJECTS, MAY_ASK, NAMES_INJECTOR, STARTS, usesAngular } from '../read/uses';
import { Templates } from '../read/markup/templates';
import { Application } from './application';
import { entryBinding, nameOfFunction } from './bindings';
import { AngularWiring } from './wiring';

/** What the later checks need to know of an earlier one. */
export interface Usage {
  /** The ids of the classes that it builds, and the places of the injecting functions that it runs. */
  readonly built: readonly string[];
  /** The ids of root modules and root components. */
  readonly started: readonly string[];
}

/** Builds the containers of one check. */
export class Containers {
  private readonly api: AngularApi;
  private readonly templates: Templates;
  private readonly built = new Set<string>();
  private readonly started = new Set<string>();

  /** The NgModules that declare its components are looked for in `files`, and in all that those load. */
  constructor(
    private readonly program: TypeScriptProgram,
    private readonly files: readonly string[],
  ) {
    this.api = new AngularApi(program, files[0] ?? '');
    this.templates = new Templates(this.api, this.loaded);
  }

  private readonly loaded = lazy(() => [...filesLoadedBy(this.program, this.files)]);

  /** The applications that a file starts. */
  *ofEntry(file: string): Checking<Usage> {
    const main = this.runEntry(file);
    const span = main.requests[0]?.span;
    // A program may use injectors without an application.
    const bootstraps = main.bootstraps.length === 0 && span ? [{ span, components: [] }] : main.bootstraps;
    for (const bootstrap of bootstraps) yield yield* this.application(bootstrap, main, file);
    return yield* this.close();
  }

  /** The classes of `entryPoints` that no code starts. */
  *ofConfiguration(started: ReadonlySet<string>): Checking<Usage> {
    for (const type of configuredClasses(this.program, this.api.runtime)) {
      const bootstrap = started.has(type.id) || this.started.has(type.id) ? undefined : this.bootstrapOf(type);
      if (bootstrap) yield yield* this.application(bootstrap, new Recording(), type.span.file, type.name);
    }
    return yield* this.close();
  }

  /** The classes of a project that no application builds. */
  *ofRest(name: string, directory: string, built: ReadonlySet<string>): Checking<Usage> {
    const rest = this.classesIn(this.files, built);
    if (rest.length > 0) yield yield* this.library(name, directory, rest, built);
    return yield* this.close();
  }

  private *close(): Checking<Usage> {
    yield* this.templates.notices;
    yield* this.exhaustedBudgets();
    const run = this.injectingFunctionsIn(this.loaded()).filter((value) => this.api.runtime.hasRun(value));
    return {
      built: [...this.built, ...run.map(({ routine }) => spanId(routine.span))].sort(),
      started: [...this.started].sort(),
    };
  }

  /** The start that an entry of `entryPoints` stands for. */
  private bootstrapOf(type: TypeScriptClass): Bootstrap | undefined {
    const { span } = type;
    const role = metadataOf(type)?.role;
    if (role === 'NgModule') return { span, module: type, components: [] };
    if (role !== 'Component') return undefined;
    return { span, module: this.templates.declarerOf(type), components: [{ value: type, span }] };
  }

  /** One warning for each file in which a run was cut short. */
  private exhaustedBudgets(): Report[] {
    const { runtime, recorder } = this.api;
    const notices = [
      ...recorder.cutShort,
      ...runtime.cutShort,
      ...(recorder.budget.gap ? [recorder.budget.gap] : []),
    ].flatMap(({ reason, span }) =>
      span ? [exhausted(span, `Providers and lookups after this place may be left out, because ${reason}.`)] : [],
    );
    return uniqueBy(notices, ({ span }) => span.file);
  }

  private directoryOf(file: string): string {
    return this.program.workspace.sourceSetOf(file).project.directory;
  }

  private runEntry(file: string): Recording {
    const { runtime, recorder, consumers } = this.api;
    const recording = new Recording();
    const context = { recording, injector: 'in the code that starts the application' };
    recorder.record(context, () => {
      runtime.runFile(file);
      return UNDEFINED;
    });
    // A server's entry exports the function that starts it, and a wrapper is called from another file.
    for (const { value, owner } of runtime.functionsWith(file, STARTS)) {
      if (!runtime.hasRun(value) && !(owner && metadataOf(owner)))
        recording.bootstraps.push(...consumers.ofFunction(value).bootstraps);
    }
    return recording;
  }

  private *application(
    bootstrap: Bootstrap,
    main: Recording,
    file: string,
    givenName?: string,
  ): Pausing<AngularWiring> {
    const { program, api } = this;
    const application = new Application(api, this.templates, bootstrap);
    yield* application.start(main);
    const requests = main.requests.filter(({ fault }) => !fault || bootstrap === main.bootstraps[0]);
    const binding = entryBinding('main', bootstrap.span, application.root, () => requests);
    if (requests.length > 0) application.entries.push({ binding, demand: 'certain' });

    const modules = [...application.environments.keys()].flatMap(({ table }) => [...table.list.modules]);
    const declared = modules
      .flatMap((module) => listedIn(api.runtime, module, 'declarations'))
      .flatMap(({ value }) => (isClass(value) ? [value] : []));
    // What a barrel of another package passes on need not be meant for this application.
    const files = [...filesLoadedBy(program, [file])].filter(
      (loaded) => this.directoryOf(loaded) === this.directoryOf(file) || loaded.startsWith(`${parentOf(file)}/`),
    );
    const loaded = this.classesIn(files);
    const standalone = loaded.filter(
      (type) => !type.isAbstract && metadataOf(type, ['Component']) && !this.templates.declarerOf(type),
    );
    yield* application.addUnplaced(
      [...declared, ...standalone],
      loaded.filter((type) => !isDeclarable(type)),
    );

    const root = bootstrap.module ?? bootstrap.components[0]?.value;
    const shown = [...bootstrap.components, ...(isClass(root) ? listedIn(api.runtime, root, 'bootstrap') : [])];
    for (const value of [root, ...shown.map((component) => component.value)])
      if (isClass(value)) this.started.add(value.id);
    const name = givenName ?? (isClass(root) ? root.name : file);
    const wiring = new AngularWiring(application, {
      id: `angular:${file}#${name}`,
      name,
      span: bootstrap.span,
      role: 'application',
    });
    return yield* this.finish(wiring, application, loaded, files);
  }

  private *library(
    name: string,
    directory: string,
    types: readonly TypeScriptClass[],
    used: ReadonlySet<string>,
  ): Pausing<AngularWiring> {
    const span = { file: types[0]?.span.file ?? directory, start: 0, end: 0 };
    const modules = types.filter((type) => metadataOf(type, ['NgModule']));
    const application = new Application(this.api, this.templates, { span, components: [] }, modules);
    yield* application.addUnplaced(
      types.filter(({ isAbstract }) => !isAbstract),
      types.filter((type) => !isDeclarable(type)),
    );
    const wiring = new AngularWiring(application, {
      id: `angular:${directory}#library`,
      name: `${name} (not bootstrapped)`,
      role: 'library',
    });
    const files = this.program.index.filesWith(MAY_ASK).filter((file) => this.directoryOf(file) === directory);
    return yield* this.finish(wiring, application, types, files, used);
  }

  /** Adds the services and functions of these files that nothing was seen to use. */
  private *finish(
    wiring: AngularWiring,
    { root }: Application,
    types: readonly TypeScriptClass[],
    files: readonly string[],
    used?: ReadonlySet<string>,
  ): Pausing<AngularWiring> {
    const {
      api: { runtime, consumers },
    } = this;
    yield* wiring.addOwnRoots();
    yield* wiring.addIdleServices(types);
    const functions = this.injectingFunctionsIn(files).filter(
      (value) => !runtime.hasRun(value) && !used?.has(spanId(value.routine.span)),
    );
    yield* wiring.addRoots(
      functions.flatMap((value): Root<AngularBinding>[] => {
        const { span } = value.routine;
        const name = nameOfFunction(value, 'a function');
        const { requests } = consumers.ofFunction(value, unknownCaller(name, span));
        const known = requests.filter(({ gap, fault }) => !gap && !fault);
        return known.length > 0 ? [{ binding: entryBinding(name, span, root, () => known), demand: 'possible' }] : [];
      }),
    );
    for (const type of wiring.built) for (const own of type.lineage()) this.built.add(own.id);
    return wiring;
  }

  private injectingFunctionsIn(files: readonly string[]): FunctionValue[] {
    const { index } = this.program;
    const asks = (code: string | Span): boolean =>
      index.has(code, INJECTS) || (index.has(code, NAMES_INJECTOR) && index.has(code, GETS_BY_NAME));
    return files
      .filter((file) => asks(file) && usesAngular(this.program, file))
      .flatMap((file) => this.api.runtime.functionsWith(file, MAY_ASK))
      .flatMap(({ value, owner }) => (owner || !asks(value.routine.span) ? [] : [value]));
  }

  private classesIn(files: readonly string[], except?: ReadonlySet<string>): TypeScriptClass[] {
    return files
      .filter((file) => this.program.index.has(file, DECORATES) && usesAngular(this.program, file))
      .flatMap((file) => this.api.runtime.classesIn(file))
      .filter((type) => !except?.has(type.id) && metadataOf(type));
  }
}
