import { type Weight, WEIGHTS } from "../../ledger/cohorts.js";
import { withRoom } from "../../numerics/columns.js";
import { holdingOf, type Policy, weigh } from "./policy.js";

/** Every cell has an amount of the first three weights. The others are kept apart, once a policy has one. */
const OTHER_WEIGHTS = WEIGHTS.slice(3);

/** A cell's record has those three amounts and then its key, so that one fetch from memory brings both. */
const AMOUNTS = 3;
const COHORT = 3;
const LIFE = 4;
const TERM = 5;
const WIDTH = 6;

const FIRST_CAPACITY = 256;

/** The cells of each cohort: those of cohort c are `cells[starts[c]]` up to, but not including, `cells[starts[c + 1]]`. */
export interface CellsByCohort {
  readonly starts: Int32Array;
  readonly cells: Int32Array;
}

/**
 * A cell is the sum of a cohort's policies that have the same mortality and term. A fund can have nearly as many cells
 * as policies, so they are kept in typed arrays, under a hash table of their own, and take about 60 bytes each.
 */
export class Cells {
  #records = new Float64Array(WIDTH * FIRST_CAPACITY);
  #otherAmounts = new Float64Array(0);
  /** A slot holds a cell's number plus 1, or 0 if it is free. At least half of the slots are free. */
  #slots = new Int32Array(2 * FIRST_CAPACITY);
  readonly #deathRates: Float64Array[] = [];
  #count = 0;

  /** `term` is the period of maturity. It is after the last period if the policy outlasts the projection. */
  add(cohort: number, term: number, policy: Policy): void {
    const { life } = policy;
    if (2 * this.#count === this.#slots.length) this.#grow();
    const slot = this.#findSlot(cohort, life.number, term);
    if (this.#slots[slot] === 0) {
      const at = WIDTH * this.#count;
      this.#records[at + COHORT] = cohort;
      this.#records[at + LIFE] = life.number;
      this.#records[at + TERM] = term;
      this.#slots[slot] = this.#count = this.#deathRates.push(life.deathRates);
    }
    const at = WIDTH * (this.#slots[slot] - 1);
    this.#records[at] += policy.reserve;
    this.#records[at + 1] += policy.premium;
    this.#records[at + 2] += policy.count;
    if (policy.amounts || policy.mix !== undefined) this.#addOtherAmounts(AMOUNTS * (this.#slots[slot] - 1), policy);
  }

  #addOtherAmounts(at: number, policy: Policy): void {
    const holding = holdingOf(policy);
    const amounts = (this.#otherAmounts = withRoom(this.#otherAmounts, (AMOUNTS * this.#records.length) / WIDTH));
    OTHER_WEIGHTS.forEach((weight, i) => {
      if (weight !== "ofMix" || policy.mix !== undefined) amounts[at + i] += weigh(holding, weight);
    });
  }

  /** Tells whether any cell has an amount of a weight beyond the first three. */
  hasAny(weight: Weight): boolean {
    const place = OTHER_WEIGHTS.indexOf(weight);
    return this.#otherAmounts.some((amount, at) => amount > 0 && at % AMOUNTS === place);
  }

  /** The chance of dying in each period. */
  deathRatesOf(cell: number): Float64Array {
    return this.#deathRates[cell];
  }

  termOf(cell: number): number {
    return this.#records[WIDTH * cell + TERM];
  }

  /** `weight` is a place in `WEIGHTS`. */
  amountOf(cell: number, weight: number): number {
    if (weight < AMOUNTS) return this.#records[WIDTH * cell + weight];
    return this.#otherAmounts[AMOUNTS * (cell - 1) + weight] ?? 0;
  }

  /** Sorts the cells by their cohorts' final `numbers`. A cohort's cells stay in the order in which they were met. */
  sort(numbers: readonly number[]): CellsByCohort {
    const numberOf = (cell: number): number => numbers[this.#records[WIDTH * cell + COHORT]];
    const starts = new Int32Array(numbers.length + 1);
    for (let cell = 0; cell < this.#count; cell++) starts[numberOf(cell) + 1]++;
    for (let c = 0; c < numbers.length; c++) starts[c + 1] += starts[c];
    const next = starts.slice();
    const cells = new Int32Array(this.#count);
    for (let cell = 0; cell < this.#count; cell++) cells[next[numberOf(cell)]++] = cell;
    return { starts, cells };
  }

  /** Finds the slot that holds the cell, or else the free one where it belongs. */
  #findSlot(cohort: number, life: number, term: number): number {
    const records = this.#records;
    const slots = this.#slots;
    const hash = Math.imul(Math.imul(Math.imul(cohort, 0x9e3779b1) ^ life, 0x85ebca6b) ^ term, 0xc2b2ae35);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const at = WIDTH * (slots[slot] - 1);
      if (at < 0 || (records[at + COHORT] === cohort && records[at + LIFE] === life && records[at + TERM] === term))
        return slot;
    }
  }

  #grow(): void {
    const records = new Float64Array(2 * this.#records.length);
    records.set(this.#records);
    this.#records = records;
    this.#slots = new Int32Array(2 * this.#slots.length);
    for (let cell = 0, at = 0; cell < this.#count; cell++, at += WIDTH)
      this.#slots[this.#findSlot(records[at + COHORT], records[at + LIFE], records[at + TERM])] = cell + 1;
  }
}
