import { classNames, type Observer } from '../node/observer';

export const observer: Observer = {
  /** A generated value tells the key that it is registered under, which is what names its binding. */
  names: (value) => (value instanceof Object && 'key' in value ? [String(value.key)] : classNames(value)),
};
