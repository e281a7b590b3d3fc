import type { JavaProgram } from '../../../languages/jvm/program';
import { cached } from '../../../model/collections';
import type { SourceSet } from '../../../workspace/types';
import type { Bean } from '../model';
import type { Explorer } from './launch/explorer';
import { type Launch, newLaunch } from './launch/launch';
import { Context } from './loading/context';
import { Loader } from './loading/loader';
import { Absence } from '../rules/absence';
import { Creation } from '../rules/creation';
import { LibraryBeans } from '../rules/library-beans';
import { Lookup } from '../rules/lookup';
import { SharedBeans } from '../rules/shared-beans';
import { SpringWiring } from '../rules/wiring';

interface Opened {
  readonly context: Context;
  /** Its own, and then those of its ancestors. */
  readonly creations: readonly [Creation, ...Creation[]];
  readonly libraries: readonly LibraryBeans[];
}

/** Loads each context once, parents first. */
export class Contexts {
  private readonly opened = new Map<Launch, Opened>();
  private readonly opening = new Set<Launch>();
  private readonly catalogues = new Map<SourceSet, Launch>();

  constructor(
    private readonly program: JavaProgram,
    private readonly explorer: Explorer,
    private readonly applications: readonly Launch[],
  ) {}

  contextOf(launch: Launch): Context {
    return this.open(launch).context;
  }

  /** The graph starts from the beans that `isShown` accepts, and from the launch's own consumers. */
  wiringOf(launch: Launch, isShown: (bean: Bean) => boolean = () => true): SpringWiring {
    const { context, creations } = this.open(launch);
    const roots = [...context.beans.filter(isShown), ...launch.entries];
    creations[0].run(roots);
    const others = launch.role === 'application' ? this.applications.filter((other) => other !== launch) : [];
    return new SpringWiring(
      creations,
      roots,
      new SharedBeans(context, () => others.map((other) => this.open(other).creations[0])),
    );
  }

  /** A context with every production component on a class path, under any settings. */
  catalogueOf(sourceSet: SourceSet): Launch {
    return cached(this.catalogues, sourceSet, () => {
      const {
        project: { name, manifest },
      } = sourceSet;
      const span = { file: manifest ?? '', start: 0, end: 0 };
      const sources: Launch['sources'] = [{ kind: 'scan', packages: '', span, when: [] }];
      return newLaunch({
        id: `spring:${sourceSet.id}`,
        name: name || 'Components',
        span: manifest ? span : undefined,
        sourceSet,
        role: 'library',
        sources,
      });
    });
  }

  private open(launch: Launch): Opened {
    return cached(this.opened, launch, () => {
      this.opening.add(launch);
      const parent =
        launch.parent && (this.opened.has(launch.parent) || !this.opening.has(launch.parent))
          ? this.open(launch.parent)
          : undefined;
      const context = new Context(this.program, launch, parent?.context);
      const loader = new Loader(context, this.explorer);
      loader.load();
      const libraries = [new LibraryBeans(context, loader.conditions), ...(parent?.libraries ?? [])];
      const absence = new Absence(
        context,
        libraries,
        () => this.contextOf(this.catalogueOf(productionOf(launch.sourceSet))),
        (other) => this.contextOf(other),
      );
      return {
        context,
        libraries,
        creations: [new Creation(context, new Lookup(context, absence)), ...(parent?.creations ?? [])],
      };
    });
  }
}

function productionOf(sourceSet: SourceSet): SourceSet {
  return [...sourceSet.visible].find(({ test }) => !test) ?? sourceSet;
}
