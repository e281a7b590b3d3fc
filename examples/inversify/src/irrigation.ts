import { inject, injectable, multiInject } from 'inversify';
import { Sensor, Valve } from './devices';
import { TYPES } from './types';

@injectable()
export class Irrigation {
  constructor(
    @multiInject(TYPES.Sensor) private readonly sensors: Sensor[],
    @inject(TYPES.DryBelow) private readonly dryBelow: number,
    // Fault: nothing binds TYPES.Valve. Add `bind(TYPES.Valve).to(DripValve);` to devicesModule.
    @inject(TYPES.Valve) private readonly valve: Valve,
  ) {}

  waterIfDry(): boolean {
    const dry = this.sensors.some((sensor) => sensor.moisture() < this.dryBelow);
    if (dry) this.valve.open(90);
    return dry;
  }
}
