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
    readonly kernel: Kernel,
    private readonly context: PassContext,
    readonly cells: SharedCells,
    private readonly timed: readonly TimingCell[] | undefined,
  ) {}

  /** Works through so many cohorts, with the tables' rows and the timings of the period under way. */
  run(cohorts: number): void {
    const { context, kernel } = this;
    this.writeTimings();
    kernel(8 * cohorts, 8 * context.yearRow, 8 * context.decrementRow);
  }

  sweep(cohorts: number): number {
    this.run(cohorts);
    return this.cells.totals[0];
  }

  writeTimings(): void {
    if (this.timed !== undefined) this.writeEach(this.timed);
  }

  private writeEach(timed: readonly TimingCell[]): void {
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
    private readonly context: PassContext,
  ) {}

  /** It calls its kernel from a line of its own. Most funds have only one such kernel, which V8 then calls directly. */
  write(given: readonly number[]): number {
    const { kernel, cells } = this.loop;
    const { journal, yearRow, decrementRow } = this.context;
    this.loop.writeTimings();
    for (let place = 0; place < given.length; place++) cells.given[place] = given[place];
    kernel(8 * journal.sheet.cohorts.live, 8 * yearRow, 8 * decrementRow);
    return cells.totals[0];
  }
}
