import type { JavaClass } from '../../../../languages/jvm/java-class';
import type { JavaProgram } from '../../../../languages/jvm/program';
import { cached, mapDefined } from '../../../../model/collections';
import type { SourceSet } from '../../../../workspace/types';
import type { Explorer } from './explorer';
import { launchOfBeanFile } from './from-bean-files';
import { launchOfConfiguration, launchOfDeployed } from './from-code';
import { launchesOfDescriptor, launchesOfInitializer } from './from-servlets';
import { launchOfTests, sharedLaunchOf } from './from-tests';
import { type Launch, type LaunchAddress, type LaunchOrigin, newLaunch } from './launch';
import { idOfAddress, linksOf } from './survey';

/** Reads the launches that one job needs, and no others. */
export class Launches {
  private readonly byOrigin = new Map<string, readonly (Launch | undefined)[]>();
  private readonly linked = new Set<Launch>();

  constructor(
    private readonly program: JavaProgram,
    private readonly explorer: Explorer,
  ) {}

  readonly at = (address: LaunchAddress): Launch | undefined => {
    const { origin, index } = address;
    const launch = cached(this.byOrigin, JSON.stringify(origin), () => this.read(origin))[index];
    if (!launch || this.linked.has(launch)) return launch;
    this.linked.add(launch);
    const { parent, gaps = [] } = this.program.db.get(linksOf, idOfAddress(address)) ?? {};
    if (parent) launch.parent = this.at(parent);
    for (const gap of gaps)
      launch.sharedGaps.push({ ...gap, bringsOnly: gap.bringsOnly && mapDefined(gap.bringsOnly, this.at) });
    return launch;
  };

  private read(origin: LaunchOrigin): readonly (Launch | undefined)[] {
    const { program, explorer } = this;
    if (origin.kind === 'tests')
      return [
        launchOfTests(
          program,
          mapDefined(origin.owners, (id) => this.classOf(id)),
        ),
      ];
    if ('file' in origin) {
      const { kind, file } = origin;
      if (kind === 'descriptor') return launchesOfDescriptor(program, file);
      return [
        kind === 'beans' ? launchOfBeanFile(program, file) : launchOfComponents(program.workspace.sourceSetOf(file)),
      ];
    }
    const owner = this.classOf(origin.owner);
    if (!owner) return [];
    if (origin.kind === 'shared') return [sharedLaunchOf(program, owner)];
    if (origin.kind === 'code') {
      const code = owner.code[origin.member];
      return code ? explorer.explore(code).launches : [];
    }
    if (origin.kind === 'initializer') return launchesOfInitializer(owner, explorer);
    return [origin.kind === 'deployed' ? launchOfDeployed(owner, explorer) : launchOfConfiguration(owner)];
  }

  private classOf(id: string): JavaClass | undefined {
    const { program } = this;
    return program.classesIn([program.fileAt(id.slice(0, id.lastIndexOf('#')))]).find((one) => one.id === id);
  }
}

/** A context with every production component on a class path, under any settings. */
export function launchOfComponents(sourceSet: SourceSet): Launch {
  const { name, manifest } = sourceSet.project;
  const span = { file: manifest ?? '', start: 0, end: 0 };
  return newLaunch({
    id: `spring:${sourceSet.id}`,
    name: name || 'Components',
    span: manifest ? span : undefined,
    sourceSet,
    role: 'library',
    sources: [{ kind: 'scan', packages: '', span, when: [] }],
  });
}
