import { injectable } from 'inversify';

export interface Sensor {
  moisture(): number;
}

export interface Valve {
  open(seconds: number): void;
}

@injectable()
export class SoilProbe implements Sensor {
  moisture() {
    return 0.21;
  }
}

@injectable()
export class LeafProbe implements Sensor {
  moisture() {
    return 0.34;
  }
}

@injectable()
export class DripValve implements Valve {
  open(seconds: number) {
    console.log(`Dripping for ${seconds} s.`);
  }
}
