import { remembered } from '../../model/collections';
import { wholeWord } from '../../model/patterns';
import type { Damage } from '../front-end';
import type { JavaFile } from './java-file';
import type { SourceFile } from './source-files';
import { skeletonOf } from './syntax/java/skeleton';

const CLASS_NAMES = /\p{Lu}[\p{L}\p{N}_$]*/gu;

const memberListsOf = remembered(({ text }: SourceFile) => skeletonOf(text).memberLists);

/**
 * A syntax error bears on the classes that its file names. If the file `isInContainer` and the error is in a class's header,
 * it bears on all, since it may hide annotations and supertypes.
 */
export function damageOf(file: JavaFile, isInContainer: boolean): Damage | undefined {
  const { damage, source, path } = file;
  const span = damage?.span;
  if (!span) return undefined;
  const lists = memberListsOf(source);
  const isInHeader = lists.length === 0 || (lists.find(([, end]) => span.start <= end)?.[0] ?? -1) >= span.start;
  const isNamed = (name: string): boolean => `/${path}`.endsWith(`/${name}.java`) || file.mentions(wholeWord(name));
  return {
    ...damage,
    span,
    bearsOn: (label) => (isInContainer && isInHeader) || (label.match(CLASS_NAMES) ?? []).some(isNamed),
  };
}
