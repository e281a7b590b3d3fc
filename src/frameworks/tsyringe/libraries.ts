export const TSYRINGE = 'tsyringe';

/** The package, and the forks that keep its API. A fork may have any scope. */
export const TSYRINGE_NAMES = [TSYRINGE, 'tsyringe-neo'];
