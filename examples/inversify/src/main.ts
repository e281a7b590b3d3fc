import 'reflect-metadata';
import { Container } from 'inversify';
import { Greenhouse } from './greenhouse';
import { devicesModule, notifiersModule } from './modules';

const container = new Container();
container.load(devicesModule, notifiersModule);
container.bind(Greenhouse).toSelf();

container.get(Greenhouse).doRounds();
