import type { Pausing } from '../../../db/query';
import { callOf, item, unknown, type Value } from '../../../evaluator/values';
import type { TypeScriptProgram } from '../../../languages/ecmascript/program';
import { cached, remembered } from '../../../model/collections';
import type { Span } from '../../../model/span';
import { childOf } from '../../../workspace/paths';
import type { GeneratedProgram } from '../../shared/registry';
import { type CoreExport, type Process, THEIA_CORE, THEIA_TARGETS } from '../libraries';
import type { InversifyContainer } from './container';
import { DECORATES_BY_CALL, InversifyRun } from './program-run';

// An application on the Theia platform has no source for its containers: the build writes it from the packages' manifests.

interface Manifest {
  readonly name?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly theia?: { readonly target?: string };
  readonly theiaExtensions?: readonly Readonly<Record<string, unknown>>[];
}

interface Package {
  readonly directory: string;
  readonly manifest: Manifest;
}

/** Each process of each application, which starts as its generated entry point would. */
export function* theiaPrograms(program: TypeScriptProgram): Iterable<GeneratedProgram> {
  const { workspace } = program;
  for (const file of workspace.files('/package.json').filter((path) => workspace.text(path)?.includes('"@theia/'))) {
    const manifest = manifestAt(program, file);
    const isApplication =
      manifest.theia && !manifest.theiaExtensions && manifest.dependencies?.[THEIA_CORE] !== undefined;
    const { packages, absent } = isApplication ? extensionsOf(program, manifest) : { packages: [], absent: [] };
    for (const process of packages.length > 0 ? (THEIA_TARGETS.get(manifest.theia?.target ?? 'browser') ?? []) : []) {
      yield {
        id: `${file} ${process.name}`,
        *start() {
          const run = new InversifyRun(program, {
            role: 'application',
            file,
            name: `${manifest.name ?? file} ${process.name}`,
            matters: () => false,
          });
          const start = workspace.text(file)?.indexOf('"theia"') ?? 0;
          yield* new GeneratedCode(run, { file, start, end: start + '"theia"'.length }, packages).start(
            process,
            absent,
          );
          return run;
        },
      };
    }
  }
}

/** An edit to a manifest starts a new program. */
const manifestsOf = remembered<TypeScriptProgram, Map<string, Manifest>>(() => new Map());

function manifestAt(program: TypeScriptProgram, file: string): Manifest {
  try {
    return cached(
      manifestsOf(program),
      file,
      () => (JSON.parse(program.workspace.text(file) ?? '{}') as Manifest | null) ?? {},
    );
  } catch {
    // The workspace reports a manifest that is no JSON.
    return {};
  }
}

/** The extensions in the order of loading, each after those it depends on; and the dependencies that may be extensions but are not here. */
function extensionsOf(program: TypeScriptProgram, application: Manifest): { packages: Package[]; absent: string[] } {
  const [packages, absent, seen] = [new Array<Package>(), new Array<string>(), new Set<string>()];
  const collect = ({ dependencies, peerDependencies }: Manifest): void => {
    for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
      if (seen.has(name)) continue;
      seen.add(name);
      const directory = program.workspace.npmPackage(name)?.directory;
      const manifest = directory === undefined ? {} : manifestAt(program, childOf(directory, 'package.json'));
      if (directory === undefined && name.includes('theia')) absent.push(name);
      if (directory === undefined || !Array.isArray(manifest.theiaExtensions)) continue;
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
    for (const file of program.filesMentioning(DECORATES_BY_CALL)) {
      const sourceSet = workspace.sourceSetOf(file);
      if (visible.has(sourceSet) && !sourceSet.test) runtime.runEffectsIn(file, DECORATES_BY_CALL);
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
      (owner.manifest.theiaExtensions ?? []).flatMap((extension) => {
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
