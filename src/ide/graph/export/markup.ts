import { printable } from '../picture/card-metrics';

/** Safe as the text of an XML or HTML element, and as a quoted attribute value. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
