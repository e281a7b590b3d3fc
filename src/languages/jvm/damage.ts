import { lazy, reachable } from '../../model/collections';
import { wholeWord } from '../../model/patterns';
import type { Span } from '../../model/span';
import { syntaxErrorIn } from '../../model/syntax-errors';
import { nameOf } from '../../workspace/paths';
import type { Damage } from '../front-end';
import type { JavaClass } from './java-class';
import type { JavaFile } from './java-file';
import type { JavaProgram } from './program';
import { sourceFile } from './sources';
import type { Header } from './syntax/source-file';

const CLASS_NAMES = /\p{Lu}[\p{L}\p{N}_$]*/gu;
/** Annotations that bring in whole packages. */
const SCANS = /Scans?$|Application$|Repositories$/;

/**
 * A syntax error bears on the classes that its file names. One in a class's header also bears on what the header
 * could bring, since annotations and supertypes may be lost.
 */
export function damageOf(program: JavaProgram, span: Span, isInContainer: boolean): Damage {
  const file = program.fileAt(span.file);
  const header = program.db.get(sourceFile, span.file).headers(span);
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

/** Those of the classes that the header names, of those that their headers name, and of the packages that it may scan. */
function filesBroughtBy(program: JavaProgram, file: JavaFile, header: Header): Set<JavaFile> {
  const { sourceSet } = file;
  const isVisible = (other: JavaFile): boolean => sourceSet.visible.has(other.sourceSet);
  return reachable([file], (from) => {
    const own = from === file ? header : program.db.get(sourceFile, from.path).headers();
    const { words = [], annotations = [], strings = [] } = own ?? {};
    const named = words
      .flatMap((word) => program.classesNamed(word))
      .flatMap(({ definition }) => definition?.file ?? []);
    if (!annotations.some((name) => SCANS.test(name))) return named.filter(isVisible);
    const roots = [from.packageName, ...strings, ...named.map(({ packageName }) => packageName)];
    const scanned = program.filesInPackages((name) => roots.some((root) => name.startsWith(root)));
    return [...named, ...scanned].filter(isVisible);
  });
}

/** Whether the header stops where a supertype must follow, and a class of this name could stand there. */
function couldBeLeftOutOf({ awaited }: Header, program: JavaProgram, name: string): boolean {
  const fits = (found: JavaClass): boolean =>
    found.isInterface
      ? awaited.includes('interface')
      : awaited.includes('class') && found.kind === 'class' && !found.has('final');
  return awaited.length > 0 && program.classesNamed(name).some(fits);
}
