import { angular } from './angular';
import { awilix } from './awilix';
import { camel } from './camel';
import { cdi } from './cdi';
import { dagger } from './dagger';
import { e4 } from './e4';
import type { Framework } from './framework';
import { guice } from './guice';
import { inversify } from './inversify';
import { koin } from './koin';
import { micronaut } from './micronaut';
import { nest } from './nest';
import { spring } from './spring';
import { tsyringe } from './tsyringe';
import { typedi } from './typedi';

/** Camel comes after Spring, whose beans are in its registry. */
export const FRAMEWORKS: readonly Framework[] = [
  guice,
  dagger,
  koin,
  spring,
  micronaut,
  cdi,
  e4,
  camel,
  nest,
  angular,
  inversify,
  tsyringe,
  awilix,
  typedi,
];
