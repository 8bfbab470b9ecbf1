import { type Cell, textOf } from "../formats/grid.js";
import type { Layout, Row } from "./row.js";

const WORDS = String.raw`(?:grand |sub-? ?)?(?:totals?|totaux|totaal|totale|sum|summe|somme|gesamt(?:summe)?)`;
const LABEL = new RegExp(String.raw`^${WORDS}\s*:?$`, "i");
/** A label that could also be a name, such as Total Energies. */
const LABEL_OR_NAME = new RegExp(String.raw`^${WORDS}\b|\btotals?:?$`, "i");

interface Tally {
  readonly field: string;
  all: number;
  /** Since the last row of totals. */
  recent: number;
}

/** Adds up a table's amounts, and tells a row of totals from the rows that it sums. */
export class Totals {
  readonly #tallies: Tally[];
  readonly #amounts: number[];
  readonly #labels: number[];
  #rows = 0;

  constructor(fields: readonly string[], { sources }: Layout) {
    const positionOf = (field: string): number => sources.get(field)?.position ?? -1;
    this.#tallies = fields.filter((field) => positionOf(field) >= 0).map((field) => ({ field, all: 0, recent: 0 }));
    this.#amounts = this.#tallies.map(({ field }) => positionOf(field));
    this.#labels = [...new Set([0, positionOf("id"), positionOf("product")])].filter(
      (at) => at >= 0 && !this.#amounts.includes(at),
    );
  }

  /** By field, to tick against the source. */
  get sums(): Record<string, number> {
    return Object.fromEntries(this.#tallies.map(({ field, all }) => [field, all]));
  }

  /** Whether the row is one of totals. If it says that it is, they must agree. Any other row is added. */
  isTotalsRow(cells: readonly Cell[], row: Row<string>): boolean {
    const kind = this.#kindOf(cells);
    if (kind !== undefined) {
      const stated = this.#tallies.filter(({ field }) => typeof row.plain(field) === "number" && row.isGiven(field));
      const wrong = stated.find((tally) => !this.#agrees(tally, row.plain(tally.field) as number));
      if (kind === "labelled" || (stated.length > 0 && !wrong && this.#rows > 1)) {
        if (wrong)
          row.refuse(
            wrong.field,
            `is a total, but the rows add up to ${Number(wrong.all.toPrecision(14))}. Are rows missing?`,
          );
        for (const tally of this.#tallies) tally.recent = 0;
        return true;
      }
    }
    this.#rows++;
    for (const tally of this.#tallies) {
      const amount = row.plain(tally.field);
      if (typeof amount !== "number" || !row.isGiven(tally.field)) continue;
      tally.all += amount;
      tally.recent += amount;
    }
    return false;
  }

  #kindOf(cells: readonly Cell[]): "labelled" | "possible" | undefined {
    let [hasGap, isPossible] = [this.#labels.length === 0, false];
    for (const position of this.#labels) {
      const cell = cells[position];
      hasGap ||= cell === "";
      isPossible ||= typeof cell === "string" && cell.length >= 3 && LABEL_OR_NAME.test(cell);
    }
    if (!hasGap && !isPossible) return undefined;
    const others = cells.flatMap((cell, position) => (this.#amounts.includes(position) ? [] : [textOf(cell)]));
    if (others.some((text) => LABEL.test(text))) return "labelled";
    return isPossible || (others.length > 0 && others.every((text) => text === "")) ? "possible" : undefined;
  }

  /** Each row may have been rounded to as many decimals as the total shows. */
  #agrees({ all, recent }: Tally, total: number): boolean {
    const decimals = Math.min(/\.(\d+)$/.exec(String(total))?.[1].length ?? 0, 12);
    const allowed =
      Math.min(0.5 * Number(`1e-${decimals}`) * (1 + Math.sqrt(this.#rows)), 1e-3 * Math.abs(total)) +
      1e-11 * Math.abs(total);
    return Math.min(Math.abs(all - total), Math.abs(recent - total)) <= allowed;
  }
}
