// Where the formulas' variables get their values, as far as those do not depend on the path.
import { decrementRow, type Decrements, type Fund, readTermRow } from "../model/fund.js";
import { type Formula, type FormulaVariable, variable } from "../model/language/formula.js";
import { type Timing, TIMINGS } from "../model/language/inputs.js";
import type { Occasion, Rules } from "../model/projection.js";
import { type Column, sum } from "../numerics/columns.js";
import { type Cells, constant, OPERATIONS, type Operator, substitute } from "../numerics/expressions.js";
import { obtain } from "../numerics/maps.js";

/** The part of a fund that formulas read. */
export type FundTables = Pick<
  Fund,
  | "clock"
  | "opening"
  | "cohorts"
  | "terms"
  | "decrements"
  | "sharesRealisedGains"
  | "lapseShock"
  | "company"
  | "resumed"
>;

const NOTHING: Occasion["done"] = [];

export function describeOccasion(fund: FundTables, rules: Rules, period: number): Occasion {
  const { clock, sharesRealisedGains, lapseShock, terms, company } = fund;
  const { isMidYear } = fund.opening.chart;
  const firstPeriod = fund.opening.period;
  const done = fund.resumed?.done ?? NOTHING;
  return { clock, sharesRealisedGains, lapseShock, terms, company, isMidYear, rules, period, firstPeriod, done };
}

function findSoleValue(cells: ArrayLike<number>): number | undefined {
  for (let i = 1; i < cells.length; i++) if (cells[i] !== cells[0]) return undefined;
  return cells[0] ?? 0;
}

function isConversion(operator: Operator): operator is "compound" | "decrement" {
  return operator === "compound" || operator === "decrement";
}

/** Counts a formula's conversions of a rate. Specialising it derives at most one table for each. */
export function countConversions(formula: Formula): number {
  if (formula.operator === "constant" || formula.operator === "variable") return 0;
  return Number(isConversion(formula.operator)) + sum(formula.operands.map(countConversions));
}

export class FormulaInputs {
  readonly #constants = new Map<string, number | null>();

  readonly #converted = new Map<string, Column>();
  readonly #leadingZeros = new Map<Column, number>();

  /** `allocate` gives the columns for the tables that are derived from the fund's. */
  constructor(
    readonly fund: FundTables,
    readonly rules: Rules,
    private readonly allocate: (length: number) => Column = (length) => new Float64Array(length),
  ) {}

  /** Gives the table of a term or a decrement. */
  tableOf({ source, key }: FormulaVariable): Column {
    const table =
      source === "term"
        ? (this.fund.terms[key] ?? this.#converted.get(key))
        : this.fund.decrements[key as keyof Decrements];
    if (table) return table;
    throw new TypeError(`A formula reads the term ${key}, but no flow of the period lists it under terms.`);
  }

  timingAt({ key }: FormulaVariable, period: number): number {
    return TIMINGS[key as Timing](describeOccasion(this.fund, this.rules, period));
  }

  /** Reads a term, a decrement or a timing in a period. */
  read(variable: FormulaVariable, period: number): Cells {
    if (variable.source === "timing") return this.timingAt(variable, period);
    const table = this.tableOf(variable);
    if (variable.source === "term") return readTermRow(table, period, this.fund);
    return table.length === 0 ? 0 : table.subarray(decrementRow(period, this.fund.cohorts.length));
  }

  /** Gives a variable's value if that is the same for all cohorts and periods of this fund. */
  findConstant(variable: FormulaVariable): number | undefined {
    const { source, key } = variable;
    if (source !== "term" && source !== "decrement" && source !== "timing") return undefined;
    const listCells = (): ArrayLike<number> =>
      source === "timing"
        ? Array.from({ length: this.fund.clock.stepsPerYear }, (_, step) => this.timingAt(variable, step + 1))
        : this.tableOf(variable);
    return obtain(this.#constants, `${source} ${key}`, () => findSoleValue(listCells()) ?? null) ?? undefined;
  }

  /** Counts the cohorts, from the first on, for which a table is zero in all its rows. */
  countLeadingZeros(variable: FormulaVariable): number {
    const table = this.tableOf(variable);
    return obtain(this.#leadingZeros, table, () => {
      const cohorts = this.fund.cohorts.length;
      let zeros = cohorts;
      for (let row = 0; row < table.length; row += cohorts)
        for (let c = 0; c < zeros; c++) if (table[row + c] !== 0) zeros = c;
      return zeros;
    });
  }

  /** Simplifies a formula for this fund, so that what the fund does not use costs it nothing. */
  specialise(formula: Formula): Formula {
    const simplified = substitute(formula, (one) => {
      const value = this.findConstant(one);
      return value === undefined ? undefined : constant(value);
    });
    return this.#tabulateConversions(simplified);
  }

  /** Converting a yearly term to the step takes a logarithm, so it is done once for all paths, into a table. */
  #tabulateConversions(formula: Formula): Formula {
    if (formula.operator === "constant" || formula.operator === "variable") return formula;
    const { operator, operands } = formula;
    const [rate, years] = operands;
    if (
      !isConversion(operator) ||
      rate.operator !== "variable" ||
      rate.source !== "term" ||
      years.operator !== "constant"
    )
      return { operator, operands: operands.map((operand) => this.#tabulateConversions(operand)) };
    const key = `${operator} ${rate.key} ${years.value}`;
    obtain(this.#converted, key, () => {
      const table = this.tableOf(rate);
      const converted = this.allocate(table.length);
      table.forEach((yearly, cell) => (converted[cell] = OPERATIONS[operator](yearly, years.value)));
      return converted;
    });
    return variable("term", key, rate.label);
  }
}
