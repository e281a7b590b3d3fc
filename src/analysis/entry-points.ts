import type { Finding } from '../model/finding';
import { didYouMean } from '../model/near-names';
import { nameOf, resolvePath } from '../workspace/paths';
import type { Workspace } from '../workspace/types';

const DECLARED_NAMES =
  /\b(?:class|interface|enum|record|object|function|const|let|var|as)\s+([\p{L}_$][\p{L}\p{N}_$]*)/gu;
const WORDS = /[\p{L}_$][\p{L}\p{N}_$]*/gu;
const PACKAGE = /^[ \t]*package\s+([^\s;]+)/m;
const FILE_ENDING = /\.(java|kt|xml|[cm]?[jt]sx?)$/;

/** Reports the `entryPoints` of `di-graph.json` that name nothing, whose containers would go unchecked in silence. */
export function misspeltEntryPoints(workspace: Workspace): Finding[] {
  return workspace.configuration.entryPoints.flatMap(({ name, span }): Finding[] => {
    const isFile = /[#/\\]/.test(name) || FILE_ENDING.test(name);
    const mistake = isFile ? mistakeInExport(workspace, name) : mistakeInClass(workspace, name);
    const message = `The entry point "${name}" is not checked: ${mistake}`;
    return mistake === undefined ? [] : [{ code: 'invalid-configuration', severity: 'warning', span, message }];
  });
}

function mistakeInExport(workspace: Workspace, entry: string): string | undefined {
  const [written = '', name] = entry.split('#');
  const file = resolvePath('', written);
  if (!workspace.isFile(file)) {
    const files = workspace.files(FILE_ENDING.exec(file)?.[0] ?? '.ts');
    const namesake = files.find((other) => nameOf(other) === nameOf(file));
    return `there is no file ${written}.${namesake ? ` Did you mean ${namesake}?` : didYouMean(file, files)}`;
  }
  const text = workspace.text(file);
  if (name === undefined || text === undefined || text.match(WORDS)?.includes(name)) return undefined;
  return `${written} has no ${name}.${didYouMean(name, namesDeclaredIn(text))}`;
}

function mistakeInClass(workspace: Workspace, entry: string): string | undefined {
  const qualifiedName = entry.replaceAll('$', '.');
  const simpleName = qualifiedName.slice(qualifiedName.lastIndexOf('.') + 1);
  const namesakes: string[] = [];
  const fileClasses: string[] = [];
  for (const file of ['.java', '.kt'].flatMap((suffix) => workspace.files(suffix))) {
    const text = workspace.text(file) ?? '';
    const prefix = PACKAGE.exec(text)?.[1]?.concat('.') ?? '';
    const fileClass = nameOf(file)
      .replace(/\.java$/, '')
      .replace(/\.kt$/, 'Kt');
    fileClasses.push(prefix + fileClass);
    const names = [fileClass, ...(text.includes(simpleName) ? namesDeclaredIn(text) : [])];
    if (!names.includes(simpleName)) continue;
    const nesting = qualifiedName.slice(prefix.length).split('.');
    if (qualifiedName.startsWith(prefix) && nesting.every((name) => names.includes(name))) return undefined;
    namesakes.push(
      prefix + (simpleName === fileClass || file.endsWith('.kt') ? simpleName : `${fileClass}.${simpleName}`),
    );
  }
  const advice = namesakes.length > 0 ? ` Did you mean ${namesakes[0]}?` : didYouMean(entry, fileClasses);
  return `there is no such Java class.${advice || ' Name a TypeScript class as file#Export.'}`;
}

function namesDeclaredIn(text: string): string[] {
  return Array.from(text.matchAll(DECLARED_NAMES), ([, name = '']) => name);
}
