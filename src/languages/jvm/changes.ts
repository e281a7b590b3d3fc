import type { TextChange } from '../front-end';
import { tokensOf, withoutLayout } from './syntax/java/lexer';
import { type Skeleton, skeletonOf } from './syntax/java/skeleton';

export interface ChangedBody {
  /** Its place in the text that was analyzed. */
  readonly start: number;
  readonly end: number;
  readonly before: string;
  readonly after: string;
}

/** The bodies whose code an edit changes; undefined if it changes anything else but comments and blank space. */
export function changedBodies(analyzed: string, { before, after }: TextChange): ChangedBody[] | undefined {
  const [old, fresh] = [skeletonOf(before), skeletonOf(after)];
  if (old.fault || fresh.fault || declarationsOf(old) !== declarationsOf(fresh)) return undefined;
  return (analyzed === before ? old : skeletonOf(analyzed)).bodies.flatMap(([start, end], index) => {
    const [was, is] = [before.slice(...(old.bodies[index] ?? [])), after.slice(...(fresh.bodies[index] ?? []))];
    return was === is || withoutLayout(tokensOf(was)) === withoutLayout(tokensOf(is))
      ? []
      : [{ start, end, before: was, after: is }];
  });
}

function declarationsOf({ tokens, imports, moduleImports }: Skeleton): string {
  return JSON.stringify([imports, moduleImports]) + withoutLayout(tokens);
}
