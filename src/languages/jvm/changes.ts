import type { TextChange } from '../front-end';
import { type Skeleton, skeletonOf, withoutLayout } from './syntax/java/skeleton';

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
  if (old.isCutOff || fresh.isCutOff || declarationsOf(old) !== declarationsOf(fresh)) return undefined;
  return (analyzed === before ? old : skeletonOf(analyzed)).bodies.flatMap(([start, end], index) => {
    const [was, is] = [before.slice(...(old.bodies[index] ?? [])), after.slice(...(fresh.bodies[index] ?? []))];
    return was === is || withoutLayout(was) === withoutLayout(is) ? [] : [{ start, end, before: was, after: is }];
  });
}

function declarationsOf({ text, imports }: Skeleton): string {
  return JSON.stringify(imports) + withoutLayout(text);
}
