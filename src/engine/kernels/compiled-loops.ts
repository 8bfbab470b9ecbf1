// What calls a kernel in each period. These are classes, because V8 reads their fields more quickly than a closure's variables.
import type { BalanceSheet } from "../../ledger/balance-sheet.js";
import { areBooksFinite, checkBooks } from "../../ledger/finite.js";
import type { FormulaVariable } from "../../model/language/formula.js";
import type { Column } from "../../numerics/columns.js";
import type { Pass, PassContext, RateWriter, Sweeper } from "../machinery.js";
import type { Kernel } from "./kernel-code.js";

/** The cells through which all the kernels of a projector are given numbers, and give their totals. */
export interface SharedCells {
  readonly totals: Column;
  readonly timings: Column;
  readonly given: Column;
}

/** A timing that a kernel reads, with the cell in which it expects that. */
export interface TimingCell {
  readonly cell: number;
  readonly variable: FormulaVariable;
}

export class CompiledLoop implements Sweeper {
  constructor(
    private readonly kernel: Kernel,
    private readonly context: PassContext,
    readonly cells: SharedCells,
    private readonly timed: readonly TimingCell[] | undefined,
  ) {}

  /** Works through so many cohorts, with the tables' rows and the timings of the period under way. */
  run(cohorts: number): void {
    const { context, kernel } = this;
    if (this.timed !== undefined) this.writeTimings(this.timed);
    kernel(8 * cohorts, 8 * context.yearRow, 8 * context.decrementRow);
  }

  sweep(cohorts: number): number {
    this.run(cohorts);
    return this.cells.totals[0];
  }

  private writeTimings(timed: readonly TimingCell[]): void {
    const { inputs, period } = this.context;
    for (const { cell, variable } of timed) this.cells.timings[cell] = inputs.timingAt(variable, period);
  }
}

export class CompiledPass implements Pass {
  private readonly sheet: BalanceSheet;

  /** `steps` has the step of each amount that the loop adds up, and then that of the last flow. */
  constructor(
    private readonly loop: CompiledLoop,
    private readonly context: PassContext,
    private readonly declaresRates: boolean,
    private readonly steps: readonly string[],
  ) {
    this.sheet = context.journal.sheet;
  }

  book(): void {
    const { sheet } = this;
    this.loop.run(sheet.cohorts.live);
    if (this.declaresRates) sheet.cohorts.hasDeclared = true;
    if (!areBooksFinite(sheet)) this.refuse();
  }

  /** An overflow is reported at the step whose amount shows it first, as in an audited run. */
  private refuse(): void {
    const { steps } = this;
    const first = this.loop.cells.totals.findIndex((total) => !Number.isFinite(total));
    this.context.enter(steps[first] ?? steps[steps.length - 1]);
    checkBooks(this.sheet);
  }
}

export class CompiledRates implements RateWriter {
  constructor(
    private readonly loop: CompiledLoop,
    private readonly sheet: BalanceSheet,
  ) {}

  write(given: readonly number[]): number {
    const { loop } = this;
    const cells = loop.cells.given;
    for (let place = 0; place < given.length; place++) cells[place] = given[place];
    return loop.sweep(this.sheet.cohorts.live);
  }
}
