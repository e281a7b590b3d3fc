import { Inject, Service, Token } from 'typedi';

export const TARGET_MOISTURE = new Token<number>('target moisture');

// The fault: this class has no @Service().
export class Pump {
  run(seconds: number): string {
    return `The pump runs for ${seconds} seconds.`;
  }
}

@Service()
export class Watering {
  @Inject(TARGET_MOISTURE) private readonly target!: number;

  constructor(private readonly pump: Pump) {}

  raise(moisture: number): string {
    return this.pump.run(Math.max(0, this.target - moisture));
  }
}
