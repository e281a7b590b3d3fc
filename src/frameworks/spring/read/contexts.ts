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
import type { Truths } from './loading/verdicts';
import { Absence } from '../rules/absence';
import { Creation } from '../rules/creation';

import { Lookup } from '../rules/lookup';
import { Outcome } from '../rules/outcome';
import { SharedBeans } from '../rules/shared-beans';
import { type Difference, Variants, changeIn } from '../rules/variants';
import { type Showing, SpringWiring } from '../rules/wiring';

interface Opened {
  readonly context: Context;
  readonly loader: Loader;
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
    const { context, creations, libraries } = this.open(launch);
    const roots = [...context.beans.filter(isShown), ...launch.entries];
    for (const ancestor of creations.slice(1).reverse()) ancestor.run(ancestor.context.beans);
    creations[0].run(roots);
    const others = lazy(() => {
      const starts = launch.role === 'application' ? applicationsAround(this.program, launch.sourceSet, null) : [];
      return mapDefined(starts, ({ address }) => this.launches.at(address))
        .filter((other) => other !== launch)
        .map((other) => this.open(other).creations[0]);
    });
    return new SpringWiring(creations, roots, new SharedBeans(context, others), undefined, libraries[0]);
  }

  /**
   * For tests of the whole application, in which every bean is checked. Alone, a context shows the beans that `isNew` accepts and
   * those that fail. With `variants`, it shows all, and each of them only what differs.
   */
  *wiringsOfTests(
    launch: Launch,
    variants: readonly Launch[],
    isNew: (bean: Bean) => boolean,
    failing: Showing['failing'],
  ): Generator<SpringWiring> {
    const opened = this.open(launch);
    const loaded = opened.context.truths.copy();
    const outcome = new Outcome(opened.creations[0]);
    const ways = outcome.withWaysTo(outcome.faulty);
    const shown = opened.context.beans.filter((bean) => variants.length > 0 || ways.has(bean) || isNew(bean));
    yield wiringOfTest(outcome.creation, shown, { failing });

    const differences = new Variants(outcome);
    for (const variant of variants) {
      const { creation, held } =
        this.derive(variant, opened, loaded, differences) ?? differences.compare(this.load(variant).creations[0]);
      const { context } = creation;
      const isAlike = (bean: Bean): boolean => context.has(bean) && !held.has(bean);
      yield wiringOfTest(creation, context.registry.among(held), { failing, base: { launch, isAlike } });
    }
  }

  /** `loaded` is what was known of the base's conditions before those of libraries were judged. */
  private derive(launch: Launch, base: Opened, loaded: Truths, variants: Variants): Difference | undefined {
    const context = new Context(this.program, launch, undefined, base.context);
    const loader = new Loader(context, this.explorer);
    if (!loader.extend(base.loader)) return undefined;
    const change = changeIn(context, (name) =>
      base.libraries.some(({ definitions }) => definitions.some(({ byName }) => byName.has(name))),
    );
    if (change.concernsLibraries) context.truths = loaded.copy();
    const libraries = change.concernsLibraries ? [new LibraryBeans(context, loader.conditions)] : base.libraries;
    return variants.derive(this.creationOf(context, libraries), change);
  }

  private open(launch: Launch): Opened {
    return cached(this.opened, launch, () => this.load(launch));
  }

  private load(launch: Launch): Opened {
    this.opening.add(launch);
    const parent =
      launch.parent && (this.opened.has(launch.parent) || !this.opening.has(launch.parent))
        ? this.open(launch.parent)
        : undefined;
    const context = new Context(this.program, launch, parent?.context);
    const loader = new Loader(context, this.explorer);
    loader.load();
    const libraries = [new LibraryBeans(context, loader.conditions), ...(parent?.libraries ?? [])];
    return {
      context,
      loader,
      libraries,
      creations: [this.creationOf(context, libraries), ...(parent?.creations ?? [])],
    };
  }

  private creationOf(context: Context, libraries: readonly LibraryBeans[]): Creation {
    const absence = new Absence(
      context,
      libraries,
      () => this.program.db.get(catalogue, productionOf(context.launch.sourceSet)),
      (other) => this.contextOf(other),
    );
    return new Creation(context, new Lookup(context, libraries, absence));
  }
}

function wiringOfTest(creation: Creation, beans: readonly Bean[], showing: Showing): SpringWiring {
  const { context } = creation;
  return new SpringWiring(
    [creation],
    [...beans, ...context.launch.entries],
    new SharedBeans(context, () => []),
    showing,
  );
}

function productionOf(sourceSet: SourceSet): SourceSet {
  return [...sourceSet.visible].find(({ test }) => !test) ?? sourceSet;
}
