import type { Observer } from '../node/observer';

export const observer: Observer = { freshPackages: ['typedi'] };
