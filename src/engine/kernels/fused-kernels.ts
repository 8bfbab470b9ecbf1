// Books flows in bulk. One compiled pass over the cohorts changes their columns, adds up the amounts and posts them.
import type { KernelSupport, Listener } from "../../ledger/bulk-journal.js";
import { BALANCES, COHORT_COLUMNS, type CohortColumn, weightOf } from "../../ledger/cohorts.js";
import type { AnyEvent } from "../../ledger/event-kind.js";
import { planPosting } from "../../ledger/totals-posting.js";
import { FLOWS, isUsed, modelOf } from "../../model/flows.js";
import { differsByYear, type Fund } from "../../model/fund.js";
import type { Flow } from "../../model/language/flow-kind.js";
import { type Formula, type FormulaVariable, variable } from "../../model/language/formula.js";
import { TIMINGS } from "../../model/language/inputs.js";
import { type Column, sum } from "../../numerics/columns.js";
import { constant, type Expression, listVariables, substitute, type Variable } from "../../numerics/expressions.js";
import { keysOf } from "../../numerics/records.js";
import { countConversions, type FormulaInputs } from "../formula-inputs.js";
import type { CheckedFormula, Machinery, Pass, PassContext, RateWriter, Sweeper, SweepPlan } from "../machinery.js";
import type { PlannedFlow, PlannedPass } from "../period-planner.js";
import { MOST_GIVEN } from "../rate-formula.js";
import type { Arena } from "./arena.js";
import { CompiledLoop, CompiledPass, CompiledRates, type SharedCells } from "./compiled-loops.js";
import { fuseFormulas, type Fusion } from "./fusion.js";
import { type KernelPlan, type Location, type LoopBody, writeKernel } from "./kernel-code.js";

/** These stay zero for a cohort that pays no premiums, so the kernels skip them for the first cohorts that pay none. */
function isOfPremiums(column: CohortColumn): boolean {
  return weightOf(column) === "ofPremiums" || column === "lateShare";
}

/** The first cohorts often have no term either, so the shortcut also leaves out the tables that are zero for them all. */
function planShortcut(
  inputs: FormulaInputs,
  planLoop: (isZero: typeof isOfPremiums) => LoopBody,
): KernelPlan["shortcut"] {
  const { cohorts } = inputs.fund.opening;
  const columns = COHORT_COLUMNS.filter(isOfPremiums).map((name) => cohorts[name]);
  const first = cohorts.isNew.findIndex((flag, c) => flag !== 0 || columns.some((column) => column[c] !== 0));
  const withoutPremiums = first < 0 ? cohorts.isNew.length : first;
  const until = withoutPremiums - (withoutPremiums % 2);
  if (until === 0) return undefined;
  const done = new Map<Expression, Expression>();
  const dropZero = (one: Variable): Expression | undefined =>
    one.source === "decrement" && inputs.countLeadingZeros(one as FormulaVariable) >= until ? constant(0) : undefined;
  const { stores, sums } = planLoop(isOfPremiums);
  return {
    stores: stores.map(({ address, value }) => ({ address, value: substitute(value, dropZero, done) })),
    sums: sums.map((one) => substitute(one, dropZero, done)),
    until,
  };
}

const BUILT_IN_READS = FLOWS.flatMap(({ recorded }) => recorded.flatMap(({ formula }) => listVariables(formula)));
/** One more column holds the rates of a product's own strategy. */
const MOST_DECIDED_RATES = 1 + new Set(BUILT_IN_READS.filter(({ source }) => source === "decision")).size;
const TIMING_NAMES: readonly string[] = Object.keys(TIMINGS);

/** A pass gives a total for each posting, and then the reserve and the units. */
function countTotals({ opening }: Fund): number {
  return modelOf(opening.chart).flows.flatMap(({ entry }) => entry.postings).length + 2;
}

/** Counts the most cells that a fund can take in an arena. Each column may be padded by one. */
export function countArenaCells(fund: Fund, moreColumns: number): number {
  const { cohorts, terms, decrements, opening } = fund;
  const flows = modelOf(opening.chart).flows.filter((flow) => isUsed(flow, terms));
  const formulas = flows.flatMap(({ recorded }) => recorded.map(({ formula }) => formula));
  const ofTerms = Object.values(terms).map(({ length }) => length + 1);
  const ofDecrements = keysOf(decrements).map((name) => decrements[name].length + 1);
  const tables = sum(ofTerms) + sum(formulas.map(countConversions)) * Math.max(...ofTerms) + sum(ofDecrements);
  const fields = Math.max(...flows.map(({ recorded }) => recorded.length));
  const columns = (COHORT_COLUMNS.length + MOST_DECIDED_RATES + fields + moreColumns) * (cohorts.length + 1);
  const shared = countTotals(fund) + 1 + (TIMING_NAMES.length + 1) + (MOST_GIVEN + 1);
  return tables + columns + shared + (opening.balances.length + 1);
}

/** `listener` is shown each flow's event. */
export class FusedKernels implements Machinery, KernelSupport {
  private readonly cells: SharedCells;
  /** Where the fields of the event that a listener is shown are written. */
  private readonly fieldColumns: Column[] = [];

  constructor(
    fund: Fund,
    private readonly arena: Arena,
    private readonly listener: Listener | undefined,
  ) {
    this.cells = {
      totals: arena.allocate(countTotals(fund)),
      timings: arena.allocate(TIMING_NAMES.length),
      given: arena.allocate(MOST_GIVEN),
    };
  }

  /** The first pass of a period reads those columns anyway. A listener may want the copies before that. */
  get takesOpeningCopies(): boolean {
    return this.listener === undefined;
  }

  readonly place = (column: Column): Column => this.arena.copy(column);

  allocate(length: number): Column {
    return this.arena.allocate(length);
  }

  buildPass({ flows, isFirst = false }: PlannedPass, context: PassContext): Pass {
    const { listener } = this;
    if (!listener) return this.compilePass(flows, isFirst, context);
    // A listener is shown the balance sheet after each event, so each flow then has a pass of its own.
    const bookings = flows.map((one) => ({
      pass: this.compilePass([one], false, context),
      showEvent: this.prepareEvent(one.flow, context),
    }));
    return {
      book(): void {
        for (const { pass, showEvent } of bookings) {
          pass.book();
          listener(showEvent(), context.journal.sheet);
        }
      },
    };
  }

  buildRateWriter({ rate, faults }: CheckedFormula, rates: Column, context: PassContext): RateWriter {
    const body = { stores: [{ address: this.arena.addressOf(rates), value: rate }], sums: [faults] };
    return new CompiledRates(this.compileLoop({ body, totals: this.planTotals([[0]]) }, context), context);
  }

  buildSweep(plan: SweepPlan, context: PassContext): Sweeper {
    const { arena } = this;
    const describeLoop = (isZero: (column: CohortColumn) => boolean): LoopBody => {
      const { stores, total } = plan.describe(isZero);
      return { stores: stores.map(({ into, value }) => ({ address: arena.addressOf(into), value })), sums: [total] };
    };
    const loops = { body: describeLoop(() => false), shortcut: planShortcut(context.inputs, describeLoop) };
    return this.compileLoop({ ...loops, totals: this.planTotals([[0]]) }, context, (one) => plan.findColumn(one));
  }

  private planTotals(sums: KernelPlan["totals"]["sums"]): KernelPlan["totals"] {
    return { address: this.arena.addressOf(this.cells.totals), sums };
  }

  /** `findColumn` gives the column that a variable stands for, if that is not the projection's own. */
  private compileLoop(
    plan: Omit<KernelPlan, "locate">,
    context: PassContext,
    findColumn?: SweepPlan["findColumn"],
  ): CompiledLoop {
    const { arena, cells } = this;
    const timed = new Map<number, FormulaVariable>();
    const locate = (one: Variable): Location => {
      if (one.source === "total") return this.locateCell(cells.totals, one);
      if (one.source === "balance") return this.locateCell(context.journal.sheet.balances, one);
      const own = findColumn?.(one as FormulaVariable);
      if (!own) return this.locate(one as FormulaVariable, context, timed);
      return one.source === "given" ? this.locateCell(own, one) : { address: arena.addressOf(own), layout: "column" };
    };
    const kernel = arena.compile(writeKernel({ ...plan, locate }));
    const timingCells = [...timed].map(([cell, variable]) => ({ cell, variable }));
    return new CompiledLoop(kernel, context, cells, timingCells.length > 0 ? timingCells : undefined);
  }

  private fieldColumn(place: number, { fund }: PassContext): Column {
    return (this.fieldColumns[place] ??= this.arena.allocate(fund.cohorts.length));
  }

  private prepareEvent({ type, recorded }: Flow, context: PassContext): () => AnyEvent {
    const event: Record<string, unknown> & AnyEvent = { type };
    const ofFund = recorded.flatMap(({ name, measure }, place) => {
      const column = this.fieldColumn(place, context);
      event[name] = column;
      return measure === "fundRate" ? [{ name, column }] : [];
    });
    return () => {
      for (const { name, column } of ofFund) event[name] = column[0];
      return event;
    };
  }

  private compilePass(planned: readonly PlannedFlow[], takesCopies: boolean, context: PassContext): Pass {
    const flows = planned.map(({ flow }) => flow);
    const loop = this.compileLoop(this.planPass(flows, takesCopies, context), context);
    const steps = planned.flatMap(({ step, flow }) => flow.entry.postings.map(() => step));
    const declaresRates = flows.some(({ entry }) => entry.declaresRates);
    return new CompiledPass(loop, context, declaresRates, [...steps, ...planned.slice(-1).map(({ step }) => step)]);
  }

  private planPass(flows: readonly Flow[], takesCopies: boolean, context: PassContext): Omit<KernelPlan, "locate"> {
    const { arena } = this;
    const { cohorts, balances, chart } = context.journal.sheet;
    const { policyAccounts, changes } = planPosting(
      flows.map(({ entry }) => entry),
      chart,
    );
    const ofAccounts = policyAccounts.map((account) => BALANCES[account]);
    const describeLoop = ({ fields, columns }: Fusion, isZero: (column: CohortColumn) => boolean): LoopBody => {
      const shown = this.listener ? [...fields[0].values()] : [];
      const closing = (column: CohortColumn): Formula =>
        isZero(column) ? constant(0) : (columns.get(column) ?? variable("column", column, column));
      return {
        stores: [
          ...[...columns].map(([column, value]) => ({ address: arena.addressOf(cohorts[column]), value })),
          ...shown.map((value, place) => ({ address: arena.addressOf(this.fieldColumn(place, context)), value })),
        ],
        sums: [
          ...flows.flatMap(({ entry }, i) =>
            entry.postings.flatMap((posting) => posting.fields.map((name) => fields[i].get(name) as Formula)),
          ),
          ...ofAccounts.flat().map(closing),
        ],
      };
    };
    const planLoop = (isZero: (column: CohortColumn) => boolean): LoopBody =>
      describeLoop(fuseFormulas(flows, context.inputs, isZero, { opensPeriod: takesCopies }), isZero);

    let sums = 0;
    const parts = [...flows.flatMap(({ entry }) => entry.postings.map(({ fields }) => fields)), ...ofAccounts];
    return {
      body: planLoop(() => false),
      shortcut: planShortcut(context.inputs, planLoop),
      totals: this.planTotals(parts.map((names) => names.map(() => sums++))),
      afterwards: changes.map(({ slot, value }) => ({ address: arena.addressOf(balances) + 8 * slot, value })),
    };
  }

  /** The variable's key is its place in the column. */
  private locateCell(column: Column, { key }: Variable): Location {
    return { address: this.arena.addressOf(column) + 8 * Number(key), layout: "single" };
  }

  /** `timed` gains the timings that the kernel reads, by the cell in which it expects each. */
  private locate(one: FormulaVariable, context: PassContext, timed: Map<number, FormulaVariable>): Location {
    const { arena } = this;
    const { inputs, journal, fund } = context;
    switch (one.source) {
      case "column":
        return { address: arena.addressOf(journal.sheet.cohorts[one.key as CohortColumn]), layout: "column" };
      case "decision":
        return { address: arena.addressOf(context.decidedRates(one.key)), layout: "column" };
      case "decrement":
        return { address: arena.addressOf(inputs.tableOf(one)), layout: "period" };
      case "term": {
        const table = inputs.tableOf(one);
        return {
          address: arena.addressOf(table),
          layout: differsByYear(table, fund.cohorts.length) ? "year" : "column",
        };
      }
      case "timing": {
        const cell = TIMING_NAMES.indexOf(one.key);
        timed.set(cell, one);
        return { address: arena.addressOf(this.cells.timings) + 8 * cell, layout: "single" };
      }
      case "given":
        return this.locateCell(this.cells.given, one);
      case "field":
        throw new TypeError(`A formula reads the field ${one.key} of another event.`);
    }
  }
}
