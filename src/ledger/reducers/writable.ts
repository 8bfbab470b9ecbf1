/**
 * Gives a column that a reducer may write to: the column itself in bulk mode, and a copy under Immer, which does
 * not draft typed arrays. The reducer puts what it gets back into the balance sheet.
 */
export type Writable = <T extends Float64Array | Int32Array>(column: T) => T;
