import { inject, injectable, named } from 'inversify';
import { Irrigation } from './irrigation';
import { Notifier } from './notifiers';
import { TYPES } from './types';

@injectable()
export class Greenhouse {
  constructor(
    private readonly irrigation: Irrigation,
    @inject(TYPES.Notifier) @named('routine') private readonly logbook: Notifier,
    // Fault: the pager is bound under the name 'urgent'.
    @inject(TYPES.Notifier) @named('alarm') private readonly pager: Notifier,
  ) {}

  doRounds() {
    if (this.irrigation.waterIfDry()) this.pager.send('The beds were dry.');
    this.logbook.send('Rounds done.');
  }
}
