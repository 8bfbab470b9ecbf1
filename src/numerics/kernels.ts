// The arithmetic on columns that a valuation spends its time in. Each goes over the cells from `from` up to `to`, and a
// `row` is where the cells of the last column start in a table. Columns in the arena take the same loop in WebAssembly,
// which checks no index and does two cells at once. Both ways give the same bits.
import { simd } from "./arena.js";
import type { Column } from "./columns.js";

type Cells = ArrayLike<number> & { readonly address?: number };
type Out = Column & { readonly address?: number };

export function fill(out: Out, value: number, to: number): void {
  if (out.address) simd.fill(out.address, 8 * to, value);
  else out.fill(value, 0, to);
}

export function copy(out: Out, a: Cells, row: number, from: number, to: number): Column {
  if (out.address && a.address) simd.copy(out.address + 8 * from, a.address + 8 * (row + from), 8 * (to - from), 0);
  else for (let i = from; i < to; i++) out[i] = a[row + i];
  return out;
}

/** out = a × factor */
export function scale(out: Out, a: Cells, factor: number, from: number, to: number): Column {
  if (out.address && a.address) simd.scale(out.address + 8 * from, a.address + 8 * from, 8 * (to - from), factor);
  else for (let i = from; i < to; i++) out[i] = a[i] * factor;
  return out;
}

/** out = a × b */
export function multiply(out: Out, a: Cells, b: Cells, row: number, from: number, to: number): Column {
  const at = 8 * from;
  if (out.address && a.address && b.address)
    simd.multiply(out.address + at, a.address + at, b.address + at + 8 * row, 8 * to - at, 0);
  else for (let i = from; i < to; i++) out[i] = a[i] * b[row + i];
  return out;
}

/** out = the larger of a and b */
export function larger(out: Out, a: Cells, b: Cells, to: number): Column {
  if (out.address && a.address && b.address) simd.larger(out.address, a.address, b.address, 8 * to, 0);
  else for (let i = 0; i < to; i++) out[i] = a[i] > b[i] ? a[i] : b[i];
  return out;
}

/** out = (a + b) × c */
export function multiplySum(out: Out, a: Cells, b: Cells, c: Cells, row: number, to: number): Column {
  if (out.address && a.address && b.address && c.address)
    simd.multiplySum(out.address, a.address, b.address, c.address + 8 * row, 8 * to, 0);
  else for (let i = 0; i < to; i++) out[i] = (a[i] + b[i]) * c[row + i];
  return out;
}

/** out = a × staying × (1 − leaving) */
export function remaining(
  out: Out,
  a: Cells,
  leaving: Cells,
  staying: Cells,
  row: number,
  from: number,
  to: number,
): Column {
  const at = 8 * from;
  if (out.address && a.address && staying.address && leaving.address)
    simd.remaining(
      out.address + at,
      a.address + at,
      staying.address + at + 8 * row,
      leaving.address + at,
      8 * to - at,
      0,
    );
  else for (let i = from; i < to; i++) out[i] = a[i] * staying[row + i] * (1 - leaving[i]);
  return out;
}

/** out = (out + a × b) × factor */
export function addProduct(out: Out, a: Cells, b: Cells, row: number, factor: number, to: number): void {
  if (out.address && a.address && b.address)
    simd.addProduct(out.address, a.address, b.address + 8 * row, 8 * to, factor);
  else for (let i = 0; i < to; i++) out[i] = (out[i] + a[i] * b[row + i]) * factor;
}

/** Every other cell is added up apart, as WebAssembly does it. */
export function totalOf(a: Cells, from: number, to: number): number {
  if (a.address) return simd.total(a.address + 8 * from, 8 * (to - from), 0);
  let [first, second] = [0, 0];
  for (let i = from; i < to; i += 2) {
    first += a[i];
    if (i + 1 < to) second += a[i + 1];
  }
  return first + second;
}

/** Adds `sign` × the amounts to `out`, and returns the amounts' total. */
export function addInto(out: Out, amounts: Cells, sign: number, from: number, to: number): number {
  if (out.address && amounts.address)
    return simd.addInto(out.address + 8 * from, amounts.address + 8 * from, 8 * (to - from), sign);
  for (let i = from; i < to; i++) out[i] += sign * amounts[i];
  return totalOf(amounts, from, to);
}
