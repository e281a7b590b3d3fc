/** The names of what Kotlin's compiler adds to a class. */

/** An extension's first parameter. */
export const RECEIVER = '$receiver';
/** A suspending function's last parameter. */
export const CONTINUATION = '$completion';
/** Follows a delegated property's name in that of its field. */
export const DELEGATE = '$delegate';
/** Precedes a delegated local variable's name in that of the function which reads it. */
export const LOCAL_GETTER = '%get ';
/** Starts the name of the field to which a class hands the methods of an interface. */
export const INTERFACE_DELEGATE = '$$delegate_';
/** A modifier of what is final only for want of `open`. */
export const OPENABLE = 'openable';

export function getterName(property: string): string {
  return /^is[^a-z]/.test(property) ? property : `get${capitalized(property)}`;
}

export function setterName(property: string): string {
  return `set${/^is[^a-z]/.test(property) ? property.slice(2) : capitalized(property)}`;
}

function capitalized(name: string): string {
  return name.replace(/^[a-z]/, (first) => first.toUpperCase());
}
