import { cached, groupBy } from '../../../model/collections';
import { withCommas } from '../../../model/numbers';
import { exhausted } from '../../../model/omissions';
import { below, childOf } from '../../paths';
import { isTestSetName, type Module, type Sources } from '../modules';
import { BUILD_TYPE, type BuildVariant } from '../variants';
import { capitalized, type Choice, choiceOf } from './android';
import type { GradleProject } from './projects';

const MAX_FLAVOR_COMBINATIONS = 2000;
const TEST_KINDS = ['test', 'androidTest'];

interface Combination {
  readonly buildType: Choice;
  readonly flavors: readonly Choice[];
  /** Of its source sets, the most specific first; without `main`. */
  readonly names: readonly string[];
}

/** Lays out the source sets of an Android project, as the Android Gradle plugin names them. */
export class AndroidVariants {
  private readonly combinations: readonly Combination[];
  private readonly names: ReadonlySet<string>;
  /** Those in `src` that hold code. */
  private readonly folders: readonly string[];
  private isGuessed = false;

  constructor(
    private readonly project: GradleProject,
    private readonly module: Module,
  ) {
    const foldersIn = (path: string): readonly string[] =>
      project.build.files.folders(childOf(project.directory, path));
    this.folders = foldersIn('src').filter((name) =>
      foldersIn(`src/${name}`).some((inner) => inner === 'java' || inner === 'kotlin'),
    );
    const declared = this.combine(this.declaredFlavors());
    const guessed = this.guessedFlavors(declared);
    this.isGuessed = guessed.length > 0;
    // An unknown folder may as well be a build type's, so the variants without it stay.
    this.combinations = this.isGuessed
      ? this.combine([...this.declaredFlavors(), [choiceOf(''), ...guessed]])
      : declared;
    for (const name of this.combinations.flatMap(({ names }) => names)) module.productionSets.add(name);
    this.names = new Set(
      this.combinations.flatMap(({ names }) => [...names, ...TEST_KINDS.flatMap((kind) => testNames(kind, names))]),
    );
  }

  has(sourceSet: string): boolean {
    return this.names.has(sourceSet);
  }

  /** Call once the dependencies are added: a source set with neither a folder nor a dependency is left out. */
  list(): BuildVariant[] {
    const { module, project } = this;
    const { android } = project;
    const shared = this.placeFolders();
    const sourcesOf = (names: readonly string[]): Sources[] =>
      names
        .filter((name) => name === 'main' || module.sourceSets.has(name) || this.folders.includes(name))
        .flatMap((name) => [module.sources(name), ...(shared.get(name) ?? [])]);

    return this.combinations.flatMap(({ buildType, flavors, names }) => {
      const [name = ''] = names;
      const own = sourcesOf([...names, 'main']);
      const variant: BuildVariant = {
        name,
        test: false,
        sources: own,
        attributes: new Map([
          [BUILD_TYPE, [buildType.name, ...buildType.fallbacks]],
          ...flavors.map(({ dimension, name, fallbacks }) => [dimension ?? '', [name, ...fallbacks]] as const),
        ]),
        strategies: new Map([android.defaults, ...flavors.toReversed()].flatMap(({ strategies }) => [...strategies])),
        isCertain: !this.isGuessed && !android.filters.some((mayDisable) => mayDisable(name)),
      };
      const tests = TEST_KINDS.filter(
        (kind) =>
          buildType.name === android.testBuildType ||
          sourcesOf([kind + capitalized(name), kind + capitalized(buildType.name)]).length > 0,
      ).map((kind) => ({
        ...variant,
        test: true,
        sources: [...sourcesOf([...testNames(kind, names), 'testFixtures']), ...own],
      }));
      return [variant, ...tests];
    });
  }

  /** A folder that a script names may be in several source sets, so it is one of its own. Gives these by their users. */
  private placeFolders(): Map<string, Sources[]> {
    const { module, project } = this;
    const shared = new Map<string, Sources[]>();
    const byFolder = groupBy(project.android.folders, ({ folder }) => folder);
    for (const [index, [folder, users]] of [...byFolder].entries()) {
      const names = users.map(({ sourceSet }) => sourceSet);
      const usual = /^src\/([^/]+)\/(java|kotlin)$/.exec(below(project.directory, folder) ?? '')?.[1] ?? '';
      const other = names.includes('main') ? 'main' : names.find((name) => !this.has(name));
      let home = `${names.every((name) => module.sources(name).test) ? 'test' : 'shared'}+${index}`;
      if (other !== undefined) home = module.sources(other).test ? other : 'main';
      else if (usual === 'main') home = usual;
      else if (this.has(usual)) home = usual;
      // The usual folder of another project stays that project's.
      const [, directory = '', set] = /^(.*?)\/?src\/([^/]+)\/(?:java|kotlin)$/.exec(folder) ?? [];
      const lender =
        set && directory !== project.directory ? project.build.modules.byDirectory.get(directory) : undefined;
      if (lender && set) module.sources(home).sees(lender.sources(set));
      else project.build.modules.addSourceFolder(folder, module.sources(home));
      for (const name of names)
        if (name !== home && home !== 'main') cached(shared, name, () => []).push(module.sources(home));
    }
    return shared;
  }

  /** By dimension, in the order of the dimensions. */
  private declaredFlavors(): Choice[][] {
    const { dimensions, flavors } = this.project.android;
    const placed = [...flavors.values()].map((flavor) => ({
      ...flavor,
      dimension: flavor.dimension ?? dimensions[0] ?? '',
    }));
    return [...groupBy(placed, ({ dimension }) => dimension)]
      .sort(([a], [b]) => dimensions.indexOf(a) - dimensions.indexOf(b))
      .map(([, choices]) => choices);
  }

  /** Where unread code may declare flavors, the source folders that nothing else explains stand for them. */
  private guessedFlavors(declared: readonly Combination[]): Choice[] {
    const { android, compilation, directory } = this.project;
    if (!android.hasComputedChoices && !compilation.hasUnreadCode) return [];
    const known = new Set(declared.flatMap(({ names }) => names));
    const unexplained = this.folders.filter((name) => {
      const folder = childOf(directory, `src/${name}`);
      return (
        !known.has(name) &&
        !/^main$|Main$/.test(name) &&
        !isTestSetName(name) &&
        !android.folders.some((named) => below(folder, named.folder) !== undefined)
      );
    });
    const names = unexplained.map((name) => name.replace(/(Debug|Release)$/, ''));
    return [...new Set(names)].map((name) => ({ ...choiceOf(name), dimension: ' unread' }));
  }

  private combine(dimensions: readonly (readonly Choice[])[]): Combination[] {
    const { android, build, script = '' } = this.project;
    let mixes: Choice[][] = [[]];
    let isCut = false;
    for (const choices of dimensions) {
      mixes = mixes.flatMap((mix) => choices.map((choice) => (choice.name ? [...mix, choice] : mix)));
      isCut ||= mixes.splice(MAX_FLAVOR_COMBINATIONS).length > 0;
    }
    if (isCut) {
      const message = `Only the first ${withCommas(MAX_FLAVOR_COMBINATIONS)} combinations of this project's flavors are checked.`;
      build.modules.notices.push(exhausted({ file: script, start: 0, end: 0 }, message));
    }
    return mixes.flatMap((flavors) =>
      [...android.buildTypes.values()].map((buildType) => {
        const parts = flavors.map(({ name }) => name);
        const names = [joined([...parts, buildType.name]), buildType.name, joined(parts), ...parts];
        return { buildType, flavors, names: [...new Set(names.filter(Boolean))] };
      }),
    );
  }
}

function joined([first = '', ...others]: readonly string[]): string {
  return first + others.map(capitalized).join('');
}

function testNames(kind: string, names: readonly string[]): string[] {
  return [...names.map((name) => kind + capitalized(name)), kind];
}
