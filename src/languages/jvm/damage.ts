import { lazy, reachable } from '../../model/collections';
import { wholeWord } from '../../model/patterns';
import type { Span } from '../../model/span';
import { syntaxErrorIn } from '../../model/syntax-errors';
import { nameOf } from '../../workspace/paths';
import type { Damage } from '../front-end';
import type { JavaFile } from './java-file';
import type { JavaProgram } from './program';
import { sourceFile } from './sources';
import { JavaSource } from './syntax/java/java-source';
import type { Token } from './syntax/java/lexer';

const CLASS_NAMES = /\p{Lu}[\p{L}\p{N}_$]*/gu;
/** Annotations that bring in whole packages. */
const SCANS = /Scans?$|Application$|Repositories$/;

type Header = readonly Token[];

function headersOf({ db }: JavaProgram, path: string): readonly Header[] {
  const source = db.get(sourceFile, path);
  return source instanceof JavaSource ? source.headers() : [];
}

/**
 * A syntax error bears on the classes that its file names. One in a class's header also bears on what the header
 * could bring, since annotations and supertypes may be lost.
 */
export function damageOf(program: JavaProgram, span: Span, isInContainer: boolean): Damage {
  const file = program.fileAt(span.file);
  const header = headerAround(program, span);
  const reach = lazy(() => [file, ...(header ? filesBroughtBy(program, file, header) : [])]);
  const bearsOnClass = (name: string): boolean =>
    reach().some(
      ({ path }) => nameOf(path).startsWith(`${name}.`) || program.db.get(sourceFile, path).mentions(wholeWord(name)),
    ) ||
    (isInContainer && header !== undefined && couldBeLeftOutOf(header, program, name));
  return {
    reason: syntaxErrorIn(nameOf(span.file)),
    span,
    bearsOn: (label) => (label.match(CLASS_NAMES) ?? []).some(bearsOnClass),
  };
}

/** An error in the clauses before a class may spoil its header too. */
function headerAround(program: JavaProgram, error: Span): Header | undefined {
  const headers = headersOf(program, error.file);
  const first = headers.findIndex((header) => error.start <= (header.at(-1)?.end ?? 0));
  if (first < 0 || error.end < (headers[first]?.[0]?.start ?? 0)) return undefined;
  const last = headers.findIndex((header, at) => at >= first && header.at(-1)?.kind === '{');
  return headers.slice(first, last < 0 ? undefined : last + 1).flat();
}

/** Those of the classes that the header names, of those that their headers name, and of the packages that it may scan. */
function filesBroughtBy(program: JavaProgram, file: JavaFile, header: Header): Set<JavaFile> {
  const { sourceSet } = file;
  const isVisible = (other: JavaFile): boolean => sourceSet.visible.has(other.sourceSet);
  return reachable([file], (from) => {
    const tokens = from === file ? header : headersOf(program, from.path).flat();
    const named = tokens
      .filter(({ kind }) => kind === 'word')
      .flatMap(({ text }) => program.classesNamed(text))
      .flatMap(({ definition }) => definition?.file ?? []);
    if (!tokens.some(({ text }, at) => SCANS.test(text) && ['@', '.'].includes(tokens[at - 1]?.kind ?? '')))
      return named.filter(isVisible);
    const quoted = tokens.filter(({ kind }) => kind === 'string').map(({ text }) => text.slice(1, -1));
    const roots = [from.packageName, ...quoted, ...named.map(({ packageName }) => packageName)];
    const scanned = program.filesInPackages((name) => roots.some((root) => name.startsWith(root)));
    return [...named, ...scanned].filter(isVisible);
  });
}

/** Whether the header stops where a supertype must follow, and a class of this name could stand there. */
function couldBeLeftOutOf(header: Header, program: JavaProgram, name: string): boolean {
  const at = header.length - (header.at(-1)?.kind === '{' ? 2 : 1);
  const keyword = header.findLast(({ text }) => text === 'extends' || text === 'implements');
  if (!keyword || (header[at] !== keyword && header[at]?.kind !== ',')) return false;
  const wantsInterface = keyword.text === 'implements' || header.some(({ text }) => text === 'interface');
  return program
    .classesNamed(name)
    .some((found) => (wantsInterface ? found.isInterface : found.kind === 'class' && !found.has('final')));
}
