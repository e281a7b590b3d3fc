import 'reflect-metadata';
import { Container } from 'typedi';
import { Greenhouse } from './greenhouse';
import { TARGET_MOISTURE } from './watering';

Container.set(TARGET_MOISTURE, 40);

console.log(Container.get(Greenhouse).tend());
