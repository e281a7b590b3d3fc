import { Service, Token } from 'typedi';

export interface Sensor {
  moisture(): number;
}

export const SENSOR = new Token<Sensor>('sensor');

@Service({ id: SENSOR, multiple: true })
export class BedSensor implements Sensor {
  moisture(): number {
    return 35;
  }
}

@Service({ id: SENSOR, multiple: true })
export class PotSensor implements Sensor {
  moisture(): number {
    return 50;
  }
}
