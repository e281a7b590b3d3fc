import { query } from '../../../db/query';
import { type JavaProgram, javaProgram } from '../../../languages/jvm/program';
import { cached, lazy, mapDefined } from '../../../model/collections';
import type { SourceSet } from '../../../workspace/types';
import type { Bean } from '../model';
import { Explorer } from './launch/explorer';
import type { Launch } from './launch/launch';
import { Launches, launchOfComponents } from './launch/launches';
import { applicationsAround } from './launch/survey';
import { LibraryBeans } from './libraries/library-beans';
import { Context } from './loading/context';
import { Loader } from './loading/loader';
import { Absence } from '../rules/absence';
import { Creation } from '../rules/creation';

import { Lookup } from '../rules/lookup';
import { SharedBeans } from '../rules/shared-beans';
import { SpringWiring } from '../rules/wiring';

interface Opened {
  readonly context: Context;
  /** Its own, and then those of its ancestors. */
  readonly creations: readonly [Creation, ...Creation[]];
  readonly libraries: readonly LibraryBeans[];
}

/** All the definitions on a class path, loaded or not. Jobs only read it. */
const catalogue = query('Spring components', (db, sourceSet: SourceSet): Context =>
  new Contexts(javaProgram(db)).contextOf(launchOfComponents(sourceSet)),
);

/** The contexts of one job: its own, its ancestors, and those that a fault makes it look into. */
export class Contexts {
  readonly explorer: Explorer;
  readonly launches: Launches;
  private readonly opened = new Map<Launch, Opened>();
  private readonly opening = new Set<Launch>();

  constructor(private readonly program: JavaProgram) {
    this.explorer = new Explorer(program);
    this.launches = new Launches(program, this.explorer);
  }

  contextOf(launch: Launch): Context {
    return this.open(launch).context;
  }

  /** The graph starts from the beans that `isShown` accepts, and from the launch's own consumers. */
  wiringOf(launch: Launch, isShown: (bean: Bean) => boolean = () => true): SpringWiring {
    const { context, creations } = this.open(launch);
    const roots = [...context.beans.filter(isShown), ...launch.entries];
    for (const ancestor of creations.slice(1).reverse()) ancestor.run(ancestor.context.beans);
    creations[0].run(roots);
    const others = lazy(() => {
      const starts = launch.role === 'application' ? applicationsAround(this.program, launch.sourceSet, null) : [];
      return mapDefined(starts, ({ address }) => this.launches.at(address))
        .filter((other) => other !== launch)
        .map((other) => this.open(other).creations[0]);
    });
    return new SpringWiring(creations, roots, new SharedBeans(context, others));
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
        () => this.program.db.get(catalogue, productionOf(launch.sourceSet)),
        (other) => this.contextOf(other),
      );
      return {
        context,
        libraries,
        creations: [new Creation(context, new Lookup(context, libraries, absence)), ...(parent?.creations ?? [])],
      };
    });
  }
}

function productionOf(sourceSet: SourceSet): SourceSet {
  return [...sourceSet.visible].find(({ test }) => !test) ?? sourceSet;
}
