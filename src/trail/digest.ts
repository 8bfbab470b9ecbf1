import { CASH, EQUITY, RESERVES, UNITS } from "../ledger/accounts.js";
import { assetsMarket, balanceOf, type BalanceSheet } from "../ledger/balance-sheet.js";
import { cohortReserve } from "../ledger/cohorts.js";
import type { Entry, FundEvent } from "../model/events.js";
import { chain } from "../numerics/compounding.js";
import { obtain } from "../numerics/maps.js";
import { listUsedStrategies } from "./explain/workings.js";
import type { Header } from "./format/header.js";
import { type OpeningLine, storeOpening } from "./format/opening-line.js";
import type { FormulaSet } from "./formula-sets.js";
import { Trail } from "./reader.js";

/**
 * A trail with more JSON than this is left out of a report, which must be small enough to email and to open quickly.
 */
const MOST_CHARACTERS = 5_000_000;

const KEY_FIGURES = ["cash", "assetsMarket", "reserve", "shareholderEquity"] as const;
type KeyFigures = Record<(typeof KEY_FIGURES)[number], number>;

function readKeyFigures(sheet: BalanceSheet): KeyFigures {
  return {
    cash: balanceOf(sheet, CASH),
    assetsMarket: assetsMarket(sheet) + balanceOf(sheet, UNITS),
    reserve: balanceOf(sheet, RESERVES),
    shareholderEquity: balanceOf(sheet, EQUITY),
  };
}

/** The number of a year's events of one type, and what they added to four figures. */
export type EventTotal = { year: number; type: string; events: number } & KeyFigures;

function startTotal(year: number, type: string): EventTotal {
  return { year, type, events: 0, cash: 0, assetsMarket: 0, reserve: 0, shareholderEquity: 0 };
}

export interface EmbeddedTrail {
  readonly cohorts: Header["cohorts"];
  readonly opening: OpeningLine;
  readonly formulas: readonly FormulaSet[];
  readonly usedStrategies: readonly string[];
  readonly events: readonly FundEvent[];
}

/** What a report needs from a trail, beyond the run's results. */
export interface Digest {
  /** An `EmbeddedTrail` as JSON. */
  readonly trail: string | undefined;
  /** The totals are given only if the trail is left out. */
  readonly totals: readonly EventTotal[];
  /** The average guarantee in each year from 0, weighted by the reserves. It is `null` in a year that has none. */
  readonly guarantees: readonly (number | null)[];
}

export class DigestFold {
  readonly #stepsPerYear: number;
  readonly #start: string;
  readonly #totals = new Map<string, EventTotal>();
  readonly #guarantees: (number | null)[];
  readonly #events: string[] = [];
  #size: number;
  #before: KeyFigures;

  constructor({ cohorts, scenario, eras: assumptions }: Header, opening: BalanceSheet) {
    this.#stepsPerYear = scenario.stepsPerYear;
    const formulas = assumptions.map(({ from, formulas }) => ({ from, formulas }));
    const usedStrategies = listUsedStrategies(scenario);
    this.#start = JSON.stringify({ cohorts, opening: storeOpening(opening), formulas, usedStrategies }).slice(0, -1);
    this.#size = this.#start.length;
    this.#guarantees = Array.from({ length: scenario.horizon + 1 }, () => null);
    this.#before = readKeyFigures(opening);
  }

  /** `json` is the event as JSON, if the caller has that already. */
  add({ event, after }: Entry, json?: string): void {
    if (this.#size <= MOST_CHARACTERS) {
      const text = json ?? JSON.stringify(event);
      this.#size += text.length;
      this.#events.push(text);
    }
    const year = Math.ceil(event.period / this.#stepsPerYear);
    const { type } = event;
    const total = obtain(this.#totals, `${year} ${type}`, () => startTotal(year, type));
    total.events++;
    const now = readKeyFigures(after);
    for (const name of KEY_FIGURES) total[name] += now[name] - this.#before[name];
    this.#before = now;
    if (event.type === "RatesDeclared") this.#addGuarantees(year, event.guarantee, after);
  }

  digest(): Digest {
    const fits = this.#size <= MOST_CHARACTERS;
    return {
      trail: fits ? `${this.#start},"events":[${this.#events.join()}]}` : undefined,
      totals: fits ? [] : [...this.#totals.values()],
      guarantees: this.#guarantees,
    };
  }

  #addGuarantees(year: number, guarantee: readonly number[], sheet: BalanceSheet): void {
    const reserve = balanceOf(sheet, RESERVES);
    if (!(reserve > 0)) return;
    const interest = guarantee.reduce((sum, rate, c) => sum + rate * cohortReserve(sheet.cohorts, c), 0);
    this.#guarantees[year] = chain(this.#guarantees[year] ?? 0, interest / reserve);
  }
}

export function digestTrail(file: string): Promise<Digest> {
  return Trail.read(file, async (trail) => {
    const fold = new DigestFold(trail.header, trail.opening);
    for await (const entry of trail.entries()) fold.add(entry);
    return fold.digest();
  });
}
