/** Statements and calls in one run. Each costs one more for every four conditions on the path, as its work grows with them. */
export const STEP_LIMIT = 500_000;

// Weights for `Evaluator.charge`, against a look at one item.

/** Making a small object for each item. */
export const MAKING = 8;
/** Making a condition for each item, which takes about as long as a statement. */
export const CONDITIONING = 64;
