import { injectable } from 'tsyringe';
import { PayStation } from './pay-station';
import type { Spaces } from './spaces';

@injectable()
export class ExitGate {
  constructor(
    private readonly station: PayStation,
    // Fault: Spaces is imported with `import type`, so this parameter has no class at run time.
    private readonly spaces: Spaces,
  ) {}

  letOut(minutes: number) {
    if (this.station.settle(minutes)) console.log(`${this.spaces.release()} spaces free.`);
  }
}
