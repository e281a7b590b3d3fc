/** A whole number as `20,000`. `toLocaleString` would first load its locale, which is a tenth of a small check. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
