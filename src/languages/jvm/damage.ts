import { lazy, reachable, remembered } from '../../model/collections';
import { wholeWord } from '../../model/patterns';
import type { Span } from '../../model/span';
import type { Damage } from '../front-end';
import type { JavaFile } from './java-file';
import type { SourceFile } from './source-files';
import type { Token } from './syntax/java/lexer';
import { skeletonOf } from './syntax/java/skeleton';

const CLASS_NAMES = /\p{Lu}[\p{L}\p{N}_$]*/gu;
/** Annotations that bring in whole packages. */
const SCANS = /Scans?$|Application$|Repositories$/;

type Header = readonly Token[];

const headersOf = remembered(({ text }: SourceFile) => skeletonOf(text).headers);

/**
 * A syntax error bears on the classes that its file names. One in a class's header also bears on what the header
 * could bring, since annotations and supertypes may be lost.
 */
export function damageOf(file: JavaFile, isInContainer: boolean): Damage | undefined {
  const gap = file.syntaxError;
  const span = gap?.span;
  if (!span) return undefined;
  const header = headerAround(file, span);
  const reach = lazy(() => [file, ...(header ? filesBroughtBy(file, header) : [])]);
  const bearsOnClass = (name: string): boolean =>
    reach().some((one) => `/${one.path}`.endsWith(`/${name}.java`) || one.mentions(wholeWord(name))) ||
    (isInContainer && header !== undefined && couldBeLeftOutOf(header, file, name));
  return { ...gap, span, bearsOn: (label) => (label.match(CLASS_NAMES) ?? []).some(bearsOnClass) };
}

/** An error in the clauses before a class may spoil its header too. */
function headerAround({ source }: JavaFile, error: Span): Header | undefined {
  const headers = headersOf(source);
  const first = headers.findIndex((header) => error.start <= (header.at(-1)?.end ?? 0));
  if (first < 0 || error.end < (headers[first]?.[0]?.start ?? 0)) return undefined;
  const last = headers.findIndex((header, at) => at >= first && header.at(-1)?.kind === '{');
  return headers.slice(first, last < 0 ? undefined : last + 1).flat();
}

/** Those of the classes that the header names, of those that their headers name, and of the packages that it may scan. */
function filesBroughtBy(file: JavaFile, header: Header): Set<JavaFile> {
  const { program, sourceSet } = file;
  const isVisible = (other: JavaFile): boolean => sourceSet.visible.has(other.sourceSet);
  return reachable([file], (from) => {
    const tokens = from === file ? header : headersOf(from.source).flat();
    const named = tokens
      .filter(({ kind }) => kind === 'word')
      .flatMap(({ text }) => program.classesNamed(text))
      .flatMap(({ definition }) => definition?.file ?? []);
    if (!tokens.some(({ text }, at) => SCANS.test(text) && ['@', '.'].includes(tokens[at - 1]?.kind ?? '')))
      return named.filter(isVisible);
    const quoted = tokens.filter(({ kind }) => kind === 'string').map(({ text }) => text.slice(1, -1));
    const roots = [from.packageName, ...quoted, ...named.map(({ packageName }) => packageName)];
    const scanned = program.filesInPackages((name) => roots.some((root) => name.startsWith(root)));
    // Parsing them makes an edit to their headers start a new analysis.
    return [...named, ...scanned].filter((other) => isVisible(other) && other.classes().length > 0);
  });
}

/** Whether the header stops where a supertype must follow, and a class of this name could stand there. */
function couldBeLeftOutOf(header: Header, { program }: JavaFile, name: string): boolean {
  const at = header.length - (header.at(-1)?.kind === '{' ? 2 : 1);
  const keyword = header.findLast(({ text }) => text === 'extends' || text === 'implements');
  if (!keyword || (header[at] !== keyword && header[at]?.kind !== ',')) return false;
  const wantsInterface = keyword.text === 'implements' || header.some(({ text }) => text === 'interface');
  return program
    .classesNamed(name)
    .some((found) => (wantsInterface ? found.isInterface : found.kind === 'class' && !found.has('final')));
}
