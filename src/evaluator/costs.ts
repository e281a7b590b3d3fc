// Weights for `Evaluator.charge`, against a look at one item.

/** Making a small object for each item. */
export const MAKING = 8;
/** Making a condition for each item, which takes about as long as a statement. */
export const DOUBTING = 64;
