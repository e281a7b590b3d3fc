import { InjectMany, Service } from 'typedi';
import { SENSOR, type Sensor } from './sensors';
import { Watering } from './watering';

@Service()
export class Greenhouse {
  constructor(
    @InjectMany(SENSOR) private readonly sensors: Sensor[],
    private readonly watering: Watering,
  ) {}

  tend(): string {
    return this.watering.raise(Math.min(...this.sensors.map((sensor) => sensor.moisture())));
  }
}
