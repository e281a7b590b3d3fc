import { append, reachable } from '../../../model/collections';
import { childOf } from '../../paths';
import type { Module, Sources } from '../modules';
import type { BuildVariant } from '../variants';
import { kotlinPluginName } from './kotlin';
import type { GradleProject } from './projects';
import { flatten } from './script';
import type { Command } from './statements';

const SOURCE_SET = /^([a-z]\w*?)(Main|(?:Unit|Instrumented|Host|Device)?Test)$/;
const ANDROID_TARGET = /^android(Target|Library)?$/;
const TARGET = /^(jvm|js|wasm(Js|Wasi)|(ios|macos|tvos|watchos|linux|mingw|androidNative)\w*(X|Arm)\d\d)$/;

/** Kotlin's default hierarchy: the group above a target or a group. */
const DEFAULT_PARENTS: readonly (readonly [RegExp, (match: RegExpExecArray) => string])[] = [
  [/^(ios|macos|tvos|watchos|linux|mingw|androidNative)\w*(X|Arm)\d\d$/, (match) => match[1] ?? ''],
  [/^(ios|macos|tvos|watchos)$/, () => 'apple'],
  [/^(apple|linux|mingw|androidNative)$/, () => 'native'],
  [/^(js|wasmJs)$/, () => 'web'],
];

function defaultParentsOf(name: string): string[] {
  return DEFAULT_PARENTS.flatMap(([pattern, parentOf]) => {
    const match = pattern.exec(name);
    return match ? parentOf(match) : [];
  });
}

export function isMultiplatformSourceSet(name: string): boolean {
  return SOURCE_SET.test(name);
}

/**
 * Collects what the `kotlin` block of a multiplatform project says about its targets and source sets. A *group* is a target, or a set
 * of them that shares code: `ios` for the source sets `iosMain` and `iosTest`.
 */
export class Multiplatform {
  /** The kind of each target by its name, as in `jvm("desktop")`. */
  private readonly targets = new Map<string, string>();
  private readonly parents = new Map<string, string[]>();

  constructor(private readonly project: GradleProject) {}

  get isUsed(): boolean {
    return (
      [...this.project.compilation.plugins].some((id) => kotlinPluginName(id) === 'multiplatform') ||
      this.folders().some((name) => /^(common|android|jvm)Main$/.test(name))
    );
  }

  /** `path` has the names of the blocks around the statement, and then its own. */
  read(command: Command, path: readonly string[]): void {
    if (!path.includes('kotlin')) return;
    const last = path.at(-1) ?? '';
    const words = flatten(command.argumentTokens).map(({ text }) => text ?? '');
    const groupIn = (names: readonly string[]): string[] => names.flatMap((name) => SOURCE_SET.exec(name)?.[1] ?? []);
    if (last === 'dependsOn') {
      const [group, parent] = [groupIn(path).at(-1), words[0] === 'this' ? groupIn(path)[0] : groupIn(words).at(-1)];
      if (group && parent) append(this.parents, group, parent);
    } else if (path.includes('applyDefaultHierarchyTemplate') || path.includes('applyHierarchyTemplate')) {
      const groups = path.filter((name) => !/^(kotlin|apply\w+Template|with[A-Z]\w*)$/.test(name));
      const member = /^with([A-Z]\w*?)(Target)?$/.exec(last)?.[1]?.replace(/^./, (first) => first.toLowerCase());
      const [parent, group] = [...groups, ...(member ? [member] : [])].slice(-2);
      if (group && parent) append(this.parents, group, parent);
    } else if (!path.includes('sourceSets')) {
      for (const token of flatten(command.links.flatMap(({ call }) => call ?? [])))
        if (token.kind === 'word' && TARGET.test(token.text)) this.targets.set(token.text, token.text);
      for (const { name, call: [given] = [] } of command.links) {
        const kind = ANDROID_TARGET.test(name) ? 'android' : name;
        if (kind === 'android' || TARGET.test(kind))
          this.targets.set(given?.kind === 'string' ? given.text : kind, kind);
      }
    }
  }

  /** Call before dependencies are added, so that each source set gets its own. */
  addSourceSets(module: Module): void {
    for (const name of this.folders()) module.sources(name);
  }

  /** One for each target, and one for each of its tests. `android` has the variants of the Android plugin, if that is applied. */
  variants(module: Module, android: readonly BuildVariant[]): BuildVariant[] {
    const written = [...module.sourceSets.keys()].flatMap((name) => {
      const [, group, kind] = SOURCE_SET.exec(name) ?? [];
      return group && kind ? [{ name, group, isTest: kind !== 'Main' }] : [];
    });
    const groups = new Set([
      ...this.targets.keys(),
      ...written.filter(({ isTest }) => !isTest).map(({ group }) => group),
    ]);
    if (android.length > 0) groups.add('android');
    const shared = new Set([...groups].flatMap((group) => this.lineageOf(group).slice(1)));
    const leaves = [...groups].filter((group) => !shared.has(group) || this.targets.has(group));
    // Unread code has declared these, as targets or as groups of any of the others.
    const unplaced = leaves.filter((group) => !this.kindOf(group));
    const targets = leaves.filter((group) => this.kindOf(group));

    // Targets with no sources of their own, such as the processors of iOS, are compiled alike.
    const distinct = new Map<string, BuildVariant[]>();
    for (const target of targets) {
      const lineage = [...this.lineageOf(target), ...unplaced];
      const sourcesOf = (suffix: string, of: readonly string[]): Sources[] =>
        of.flatMap((group) => module.sourceSets.get(group + suffix) ?? []);
      const kind = this.kindOf(target) ?? target;
      const platforms = kind === 'android' ? ['android', 'jvm'] : [...reachable([kind], defaultParentsOf)];
      const plain = {
        name: target,
        sources: [module.main],
        attributes: new Map(),
        strategies: new Map(),
        isCertain: true,
      };
      const bases = kind === 'android' && android.length > 0 ? android.filter(({ test }) => !test) : [plain];
      const own = sourcesOf('Main', lineage);
      const ownTests = written.filter(({ group, isTest }) => isTest && group === target);
      const sharedTests = [...sourcesOf('Test', lineage.slice(1)), module.sources('test')];
      const variants = bases.flatMap((base): BuildVariant[] => {
        const sources = [...base.sources.filter((one) => one !== module.main), ...own, module.main];
        const variant = {
          ...base,
          test: false,
          sources,
          platforms,
          isCertain: base.isCertain && unplaced.length === 0,
        };
        const tests = ownTests.length > 0 ? ownTests.map(({ name }) => [module.sources(name)]) : [[]];
        return [
          variant,
          ...tests.map((test) => ({ ...variant, test: true, sources: [...test, ...sharedTests, ...sources] })),
        ];
      });
      const id = [platforms.at(-1), ...variants.flatMap(({ sources }) => sources.map(({ name }) => name))].join();
      if (platforms.includes('jvm') || !distinct.has(id))
        distinct.set(platforms.includes('jvm') ? target : id, variants);
    }
    return [...distinct.values()].flat();
  }

  /** The group, and those whose code it shares. */
  private lineageOf(group: string): string[] {
    const parentsOf = (name: string): string[] => {
      const kind = this.targets.get(name) ?? name;
      return [...new Set([name, kind])].flatMap((one) => this.parents.get(one) ?? []).concat(defaultParentsOf(kind));
    };
    return [...reachable([group], parentsOf)].filter((name) => name !== 'common');
  }

  private kindOf(group: string): string | undefined {
    const isKnown = /^(android|jvm|native|web|wasmWasi)$/.test(group) || defaultParentsOf(group).length > 0;
    return this.targets.get(group) ?? (isKnown ? group : group === 'desktop' ? 'jvm' : undefined);
  }

  private folders(): string[] {
    return this.project.build.files.folders(childOf(this.project.directory, 'src')).filter(isMultiplatformSourceSet);
  }
}
