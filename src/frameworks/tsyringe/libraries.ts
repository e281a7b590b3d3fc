export const TSYRINGE = 'tsyringe';

/** The package, and the forks that keep its API. */
export const TSYRINGE_PACKAGES = /(^|\/)tsyringe(-neo)?$/;
