import { isOutsideRoot, parentOf, upward } from '../../workspace/paths';

/** What an analysis has looked at outside its root, where a change matters only if it was read. */
export class OutsideReads {
  /** With the folders around them. */
  private readonly asked = new Set<string>();
  private readonly listed = new Set<string>();

  /** Tells whether that is news. */
  note(path: string, isListing: boolean): boolean {
    if (!isOutsideRoot(path) || (isListing ? this.listed : this.asked).has(path)) return false;
    if (isListing) this.listed.add(path);
    for (const around of upward(path)) this.asked.add(around);
    return true;
  }

  concern(path: string): boolean {
    return !isOutsideRoot(path) || this.asked.has(path) || this.listed.has(parentOf(path));
  }
}
