export const TYPES = {
  Sensor: Symbol.for('Sensor'),
  Valve: Symbol.for('Valve'),
  Notifier: Symbol.for('Notifier'),
  DryBelow: Symbol.for('DryBelow'),
};
