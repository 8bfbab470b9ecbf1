/** One number for each cohort, holding or period. */
export type Column = Float64Array;

export function sum(column: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < column.length; i++) total += column[i];
  return total;
}

/**
 * Returns the column itself if it has at least `length` cells. Otherwise it returns a longer copy, padded with zeros.
 */
export function withRoom<T extends Float64Array | Int32Array>(column: T, length: number): T {
  if (column.length >= length) return column;
  const size = Math.max(length, Math.ceil(column.length * 1.25));
  const longer = column instanceof Int32Array ? new Int32Array(size) : new Float64Array(size);
  longer.set(column);
  return longer as T;
}

/** Gives a sorted copy of numbers that are not NaN. V8 sorts their bits as integers twice as quickly as it sorts the numbers. */
export function sortBySize(values: Column): Column {
  const sorted = values.slice();
  const bits = new BigInt64Array(sorted.buffer).sort();
  // The negative numbers have then come first, but in reverse.
  let negatives = 0;
  for (let high = bits.length; negatives < high;) {
    const middle = (negatives + high) >> 1;
    if (bits[middle] < 0n) negatives = middle + 1;
    else high = middle;
  }
  sorted.subarray(0, negatives).reverse();
  return sorted;
}

/** The sum of a[i] × b[i] over the cells of `a`. Any further cells of `b` are ignored. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Adds up the even and the odd cells separately, as the WebAssembly kernels do, so that both give the same bits. */
export function sumInLanes(column: ArrayLike<number>, length: number): number {
  let even = 0;
  let odd = 0;
  for (let i = 0; i < length; i += 2) {
    even += column[i];
    if (i + 1 < length) odd += column[i + 1];
  }
  return even + odd;
}
