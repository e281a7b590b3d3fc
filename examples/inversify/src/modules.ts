import { ContainerModule } from 'inversify';
import { DripValve, LeafProbe, SoilProbe } from './devices';
import { Irrigation } from './irrigation';
import { Logbook, Pager } from './notifiers';
import { TYPES } from './types';

export const devicesModule = new ContainerModule((bind) => {
  bind(TYPES.Sensor).to(SoilProbe);
  bind(TYPES.Sensor).to(LeafProbe);
  bind(TYPES.DryBelow).toConstantValue(0.25);
  bind(Irrigation).toSelf().inSingletonScope();
});

export const notifiersModule = new ContainerModule((bind) => {
  bind(TYPES.Notifier).to(Logbook).whenTargetNamed('routine');
  bind(TYPES.Notifier).to(Pager).whenTargetNamed('urgent');
});
