import type { Pausing } from '../../db/query';
import { UNDEFINED, type Value } from '../../evaluator/values';
import type { Report, Root } from '../../graph/wiring';
import type { TypeScriptProgram } from '../../languages/ecmascript/program';
import { isClass, type TypeScriptClass } from '../../languages/ecmascript/runtime/class';
import { groupBy, uniqueBy } from '../../model/collections';
import { exhausted } from '../../model/omissions';
import { parentOf } from '../../workspace/paths';
import type { Project } from '../../workspace/types';
import type { Step } from '../framework';
import { configuredClasses, filesLoadedBy } from '../shared/ecmascript/entry-points';
import type { AngularBinding, Bootstrap } from './model';
import { AngularApi } from './read/api';
import { unknownCaller } from './read/consumers';
import { listedIn, metadataOf } from './read/metadata';
import { Recording, INJECTS } from './read/recorder';
import { Templates } from './read/templates/templates';
import { Application } from './rules/application';
import { entryBinding, nameOfFunction } from './rules/bindings';
import { AngularWiring } from './rules/wiring';

const STARTS = /\b(bootstrapApplication|bootstrapModule|createApplication)\b/;

const DECORATES = /\b(Component|Directive|Pipe|NgModule|Injectable|Service)\s*\(/;

export function discover(program: TypeScriptProgram): Iterable<Step> {
  return new Containers(program).read();
}

/** Finds the applications of a workspace, then gathers what none of them uses into one library for each project. */
class Containers {
  private readonly api: AngularApi;
  private readonly templates: Templates;
  private readonly built = new Set<TypeScriptClass>();
  /** The root modules and root components of the applications so far. */
  private readonly started = new Set<Value>();

  constructor(private readonly program: TypeScriptProgram) {
    this.api = new AngularApi(program);
    this.templates = new Templates(this.api);
  }

  *read(): Iterable<Step> {
    const { program } = this;
    for (const file of program
      .filesMentioning(STARTS, 'Injector.create')
      .filter((candidate) => this.isEntry(candidate))) {
      const main = this.runEntry(file);
      const span = main.requests[0]?.span;
      // A program may use injectors without an application.
      const bootstraps = main.bootstraps.length === 0 && span ? [{ span, components: [] }] : main.bootstraps;
      for (const bootstrap of bootstraps) yield yield* this.application(bootstrap, main, file);
    }
    for (const type of configuredClasses(program, this.api.runtime)) {
      const bootstrap = this.started.has(type) ? undefined : this.bootstrapOf(type);
      if (bootstrap) yield yield* this.application(bootstrap, new Recording(), type.span.file, type.name);
    }
    const rest = this.classesIn(program.filesMentioning('@angular/')).filter((type) => !this.built.has(type));
    for (const [project, types] of groupBy(rest, ({ span }) => this.projectOf(span.file)))
      yield yield* this.library(project, types);
    yield* this.templates.notices;
    yield* this.exhaustedBudgets();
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

  private projectOf(file: string): Project {
    return this.program.workspace.sourceSetOf(file).project;
  }

  private isProduction(file: string): boolean {
    return this.program.mentions(file, '@angular/') && !this.program.workspace.sourceSetOf(file).test;
  }

  private isEntry(file: string): boolean {
    return this.isProduction(file) && (this.program.mentions(file, STARTS) || /(^|\/)main\.\w+$/.test(file));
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
    for (const { value, owner } of runtime.functionsIn(file, STARTS)) {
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
      (loaded) => this.projectOf(loaded) === this.projectOf(file) || loaded.startsWith(`${parentOf(file)}/`),
    );
    const loaded = this.classesIn(files);
    const standalone = loaded.filter(
      (type) => !type.isAbstract && metadataOf(type, ['Component']) && !this.templates.declarerOf(type),
    );
    yield* application.addUnplaced([...declared, ...standalone]);

    const root = bootstrap.module ?? bootstrap.components[0]?.value;
    const shown = [...bootstrap.components, ...(isClass(root) ? listedIn(api.runtime, root, 'bootstrap') : [])];
    for (const value of [root, ...shown.map((component) => component.value)]) if (value) this.started.add(value);
    const name = givenName ?? (isClass(root) ? root.name : file);
    const wiring = new AngularWiring(application, {
      id: `angular:${file}#${name}`,
      name,
      span: bootstrap.span,
      role: 'application',
    });
    return yield* this.finish(wiring, application, loaded, files);
  }

  private *library({ name, directory }: Project, types: readonly TypeScriptClass[]): Pausing<AngularWiring> {
    const span = { file: types[0]?.span.file ?? directory, start: 0, end: 0 };
    const modules = types.filter((type) => metadataOf(type, ['NgModule']));
    const application = new Application(this.api, this.templates, { span, components: [] }, modules);
    yield* application.addUnplaced(types.filter(({ isAbstract }) => !isAbstract));
    const wiring = new AngularWiring(application, {
      id: `angular:${directory}#library`,
      name: `${name} (not bootstrapped)`,
      role: 'library',
    });
    const files = this.program.filesMentioning(INJECTS).filter((file) => this.projectOf(file).directory === directory);
    return yield* this.finish(wiring, application, types, files);
  }

  /** Adds the services and functions of these files that nothing was seen to use. */
  private *finish(
    wiring: AngularWiring,
    { root }: Application,
    types: readonly TypeScriptClass[],
    files: readonly string[],
  ): Pausing<AngularWiring> {
    const {
      program,
      api: { runtime, consumers },
    } = this;
    yield* wiring.addOwnRoots();
    yield* wiring.addIdleServices(types);
    const functions = files
      .filter((file) => this.isProduction(file) && program.mentions(file, INJECTS))
      .flatMap((file) => runtime.functionsIn(file, INJECTS))
      .filter(({ value, owner }) => !owner && !runtime.hasRun(value));
    yield* wiring.addRoots(
      functions.flatMap(({ value }): Root<AngularBinding>[] => {
        const { span } = value.routine;
        const name = nameOfFunction(value, 'a function');
        const { requests } = consumers.ofFunction(value, unknownCaller(name, span));
        const known = requests.filter(({ gap, fault }) => !gap && !fault);
        return known.length > 0 ? [{ binding: entryBinding(name, span, root, () => known), demand: 'possible' }] : [];
      }),
    );
    for (const type of wiring.built) for (const own of type.lineage()) this.built.add(own);
    return wiring;
  }

  private classesIn(files: readonly string[]): TypeScriptClass[] {
    return files
      .filter((file) => this.isProduction(file) && this.program.mentions(file, DECORATES))
      .flatMap((file) => this.api.runtime.classesIn(file))
      .filter((type) => metadataOf(type));
  }
}
