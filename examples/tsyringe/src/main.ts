import 'reflect-metadata';
import { container } from 'tsyringe';
import { ExitGate } from './exit-gate';
import { CardReader, SeasonTicket } from './payments';
import { HourlyTariff } from './tariffs';

container.register('Capacity', { useValue: 120 });
container.register('Payment', { useClass: SeasonTicket });
container.register('Payment', { useClass: CardReader });

container.resolve(ExitGate).letOut(95);
