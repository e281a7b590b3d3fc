import { inject, injectable, injectAll } from 'tsyringe';
import { Payment } from './payments';
import { Tariff } from './tariffs';

@injectable()
export class PayStation {
  constructor(
    @injectAll('Payment') private readonly payments: Payment[],
    // Fault: nothing registers 'Tariff'. Add `container.register('Tariff', { useClass: HourlyTariff });` to main.ts.
    @inject('Tariff') private readonly tariff: Tariff,
  ) {}

  settle(minutes: number): boolean {
    return this.payments.some((payment) => payment.take(this.tariff.pence(minutes)));
  }
}
