import type { Pausing } from '../../../db/query';
import { callOf, item, unknown, type Value } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import type { Span } from '../../../model/span';
import { childOf } from '../../../workspace/paths';
import type { GeneratedRef } from '../../shared/registry';
import { type CoreExport, type Process, THEIA_CORE, THEIA_TARGETS } from '../libraries';
import type { InversifyContainer } from './container';
import { type Manifest, manifestAt, settingsSpan } from './manifest-files';
import { InversifyRun } from './program-run';
import { CALLS_DECORATE } from './uses';

// An application on the Theia platform has no source for its containers: the build writes it from the packages' manifests.

interface Package {
  readonly directory: string;
  readonly manifest: Manifest;
}

/** Each process of each application. */
export function theiaPrograms(program: TypeScriptProgram): GeneratedRef[] {
  return program.workspace.files('/package.json').flatMap((file) => {
    const manifest = program.db.get(manifestAt, file);
    if (manifest.target === undefined || extensionsOf(program, manifest).packages.length === 0) return [];
    return (THEIA_TARGETS.get(manifest.target) ?? []).map(({ name }): GeneratedRef => ({
      kind: 'generated',
      name: `${manifest.name ?? file} ${name}`,
      file,
      process: name,
    }));
  });
}

/** Starts a process as its generated entry point would. */
export function* startTheiaProgram(program: TypeScriptProgram, ref: GeneratedRef): Pausing<InversifyRun> {
  const { file, name } = ref;
  const manifest = program.db.get(manifestAt, file);
  const process = THEIA_TARGETS.get(manifest.target ?? '')?.find((one) => one.name === ref.process);
  const { packages, absent } = extensionsOf(program, manifest);
  const run = new InversifyRun(program, { role: 'application', file, name, matters: () => false });
  if (process) yield* new GeneratedCode(run, program.db.get(settingsSpan, file), packages).start(process, absent);
  return run;
}

/** The extensions in the order of loading, each after those it depends on; and the dependencies that may be extensions but are not here. */
function extensionsOf(program: TypeScriptProgram, application: Manifest): { packages: Package[]; absent: string[] } {
  const [packages, absent, seen] = [new Array<Package>(), new Array<string>(), new Set<string>()];
  const collect = ({ dependencies }: Manifest): void => {
    for (const name of dependencies) {
      if (seen.has(name)) continue;
      seen.add(name);
      const directory = program.workspace.npmPackage(name)?.directory;
      if (directory === undefined && name.includes('theia')) absent.push(name);
      if (directory === undefined) continue;
      const manifest = program.db.get(manifestAt, childOf(directory, 'package.json'));
      if (!manifest.extensions) continue;
      collect(manifest);
      packages.push({ directory, manifest });
    }
  };
  collect(application);
  return { packages, absent };
}

class GeneratedCode {
  private readonly container: InversifyContainer;
  private readonly core?: Package;

  constructor(
    private readonly run: InversifyRun,
    private readonly span: Span,
    private readonly packages: readonly Package[],
  ) {
    this.container = run.createContainer(callOf([], span));
    this.core = packages.find(({ manifest }) => manifest.name === THEIA_CORE);
  }

  *start({ first, preload = [], core = [], fields, values = [], roots }: Process, absent: readonly string[]): Pausing {
    const { container, run, span } = this;
    // A published extension cannot bind the workspace's tokens.
    if (absent.length > 0)
      container.open({ reason: `${absent[0]} is not in the workspace`, span }, ({ key }) => !key.declaredAt);
    this.decorateByCalls();
    for (const module of [
      ...this.fromCore(first),
      ...this.modulesUnder(preload),
      ...this.fromCore(core),
      ...this.modulesUnder(fields),
    ]) {
      this.call('load', module);
      yield;
    }
    for (const token of this.fromCore(values)) {
      if (token.kind === 'token' && container.own(token.id).length > 0) continue;
      container.add(
        item(token, span),
        { kind: 'value', value: unknown('the build writes the value', span) },
        callOf([], span),
      );
    }
    for (const root of this.fromCore(roots)) run.evaluator.run(() => this.call('get', root));
  }

  /** Following every import would tell which of these files the process loads, but would read the whole application. */
  private decorateByCalls(): void {
    const {
      program,
      program: { workspace },
      runtime,
    } = this.run;
    const { visible } = workspace.sourceSetOf(this.span.file);
    for (const file of program.index.filesWith(CALLS_DECORATE)) {
      const sourceSet = workspace.sourceSetOf(file);
      if (visible.has(sourceSet) && !sourceSet.test && program.index.hasOutsideFunctions(file, CALLS_DECORATE))
        runtime.runEffectsWith(file, CALLS_DECORATE);
    }
  }

  private call(method: string, argument: Value): void {
    this.container.invoke(method, callOf([item(argument, this.span)], this.span));
  }

  private fromCore(exports: readonly CoreExport[]): Value[] {
    const { core } = this;
    return core
      ? exports.map((written) => this.exportOf(core, ...(`lib/${written}`.split('#') as [string, string])))
      : [];
  }

  private modulesUnder(fields: readonly string[]): Value[] {
    return this.packages.flatMap((owner) =>
      (owner.manifest.extensions ?? []).flatMap((extension) => {
        const path = fields.map((name) => extension[name]).find(Boolean);
        return typeof path === 'string' ? [this.exportOf(owner, path, 'default')] : [];
      }),
    );
  }

  private exportOf({ directory, manifest }: Package, path: string, name: string): Value {
    const { program, runtime, loaded } = this.run;
    const file = program.sourceOf(directory, path);
    const absent = unknown(`${manifest.name}/${path} has no source here`, this.span);
    if (file === undefined) return absent;
    loaded.add(file);
    runtime.runEffectsIn(file);
    return runtime.exportOf(file, name) ?? absent;
  }
}
