import { isJavaScript } from '../languages/ecmascript/javascript-files';
import { lazy, uniqueBy } from '../model/collections';
import type { Finding } from '../model/finding';
import type { ContainerGraph } from '../model/graph';
import { spanId } from '../model/span';
import { below, childOf, isAbsolute, parentOf } from '../workspace/paths';
import type { SourceSet, Workspace } from '../workspace/types';
import { byPlace } from './filter-findings';
import { isInUnreadLanguage } from './unread-wiring';

const BUILD_FILE = /(^|\/)(pom\.xml|package\.json|[jt]sconfig[^/]*\.json|[^/]*\.(gradle|gradle\.kts|toml))$/;
const INSTALLED = /(^|\/)node_modules\//;
/** No one writes this many bytes of JavaScript into one file. */
const BUNDLE_SIZE = 1_000_000;

export interface Completeness {
  /** All the findings, with what makes the run incomplete as a warning, and without notices of excluded files. */
  readonly findings: readonly Finding[];
  readonly incomplete: readonly Finding[];
}

/**
 * An input that could not be read makes the run incomplete if a container's code could be in it.
 * `usesInjection` tells whether a source set names a container, since the unread file may be the one that builds it.
 */
export function judgeCompleteness(
  workspace: Workspace,
  graphs: readonly ContainerGraph[],
  all: readonly Finding[],
  usesInjection: (sourceSet: SourceSet) => boolean,
): Completeness {
  const checked = lazy(() => {
    const homes = graphs.flatMap((graph) => homeOf(graph) ?? []).map((file) => workspace.sourceSetOf(file));
    const compiled = [...new Set(homes)].filter(({ uncompiled }) => !uncompiled);
    return new Set(compiled.flatMap(({ visible }) => [...visible]));
  });
  const holdsWiring = (sourceSet: SourceSet): boolean =>
    checked().has(sourceSet) || (!sourceSet.test && usesInjection(sourceSet));
  const enclosesContainer = (folder: string): boolean =>
    [...checked()].some(({ project }) => below(folder, project.directory) !== undefined);

  function matters(path: string): boolean {
    if (isAbsolute(path) || INSTALLED.test(path) || isInUnreadLanguage(path)) return false;
    if (isJavaScript(path) && (workspace.fileSystem.stat(path)?.size ?? 0) > BUNDLE_SIZE) return false;
    if (BUILD_FILE.test(path) && enclosesContainer(parentOf(path))) return true;
    if (workspace.fileSystem.stat(path)?.kind !== 'directory') return holdsWiring(workspace.sourceSetOf(path));
    // Nobody can tell what a closed folder holds: sources of either language, or a whole module of a larger build.
    return ['_.java', '_.ts'].some((name) => {
      const sourceSet = workspace.sourceSetOf(childOf(path, name));
      const { project } = sourceSet;
      const mayHoldModules = project.build !== 'none' && ![...checked()].some((one) => one.project === project);
      const holdsMainSources = below(path, childOf(project.directory, 'src/main/java')) !== undefined;
      return holdsWiring(sourceSet) || (mayHoldModules && enclosesContainer(project.directory)) || holdsMainSources;
    });
  }

  const [faults, omissions] = [all.filter(({ omission }) => !omission), all.filter(({ omission }) => omission)];
  const judged = uniqueBy(omissions, ({ span, message }) => `${spanId(span)} ${message}`)
    .filter(({ omission, span }) => omission !== 'input' || !workspace.isExcluded(span.file))
    .map((finding) => ({
      finding,
      isIncomplete: finding.omission === 'failure' || (finding.omission === 'input' && matters(finding.span.file)),
    }));
  const incomplete = judged
    .filter((one) => one.isIncomplete)
    .map(({ finding }): Finding => ({ ...finding, severity: 'warning' }));
  const others = judged.filter((one) => !one.isIncomplete).map(({ finding }) => finding);
  return { findings: [...faults, ...others, ...incomplete], incomplete: incomplete.sort(byPlace) };
}

function homeOf({ container, nodes }: ContainerGraph): string | undefined {
  return (container.span ?? [...nodes.keys()].find(({ span }) => span)?.span)?.file;
}
