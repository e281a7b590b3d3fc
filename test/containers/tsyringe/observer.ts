import type { Observer } from '../node/observer';

export const observer: Observer = {
  freshPackages: ['tsyringe'],
  describe(error) {
    // Each consumer on the way wraps the cause in a line of its own.
    const lines = String(error)
      .split('\n')
      .map((line) => line.trim());
    return [...new Set([lines[0], lines.at(-1)])].join(' ');
  },
};
