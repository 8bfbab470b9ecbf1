import { CASH, INCOME, RESERVES } from "../../ledger/accounts.js";
import { assetsBook, assetsMarket, balanceOf, liabilitiesBook, type Returns } from "../../ledger/balance-sheet.js";
import { hasIndex, listIndexNames } from "../../market/model.js";
import { levelsOn, type MarketIndex } from "../../market/path.js";
import { measureBondDuration } from "../../model/assets/bonds/holdings.js";
import type { AssetClass, LineClass } from "../../model/assets/class-names.js";
import { findHoldings, moduleOf } from "../../model/assets/classes.js";
import type { DerivativeTerms } from "../../model/assets/derivatives/instruments.js";
import { quoteDerivative } from "../../model/assets/derivatives/purchase.js";
import { IndexedLines } from "../../model/assets/lines/indexed-lines.js";
import { periodsAhead } from "../../model/assets/maturities-ahead.js";
import { provisionIn } from "../../model/company/provision-moved.js";
import { flowIn, type FlowName } from "../../model/figures/flow-figures.js";
import type { Fund, SolvencyFigures } from "../../model/fund.js";
import type { Projection } from "../../model/projection.js";
import { viewBonds, viewDerivatives, viewLines, viewStrips } from "./holding-views.js";
import type { BondView, CohortView, DerivativeView, FundView, HoldingView, StripView } from "./view-types.js";

/** Gives the index that a class follows, if the fund's paths have it. */
export function findIndex({ model }: Pick<Fund, "model">, assetClass: AssetClass): MarketIndex | undefined {
  const module = moduleOf(assetClass);
  return module instanceof IndexedLines && (!model || hasIndex(model, module.index)) ? module.index : undefined;
}

function refuseIndex(assetClass: string): never {
  throw new RangeError(`market.model has no index for ${assetClass}`);
}

/** Gives the strategy that is being asked: its kind, and the name under which it has its memory. */
type FindCaller = () => { readonly kind: string; readonly owner: string } | undefined;

let pastPrices = new Float64Array(0);

/** It keeps the balance sheet in private fields and hands out numbers, so a strategy can reach no column. */
export class LiveFundView implements FundView {
  readonly #projection: Projection;
  readonly #findCaller: FindCaller;
  readonly #eachStep: boolean;
  readonly #cohorts: readonly CohortView[];

  constructor(projection: Projection, cohorts: readonly CohortView[], findCaller: FindCaller, eachStep: boolean) {
    this.#projection = projection;
    this.#findCaller = findCaller;
    this.#eachStep = eachStep;
    this.#cohorts = Object.freeze([...cohorts]);
    Object.freeze(this);
  }

  get time(): number {
    return this.#projection.period / this.#projection.fund.clock.stepsPerYear;
  }
  get date(): string {
    return this.#projection.fund.dates[this.#projection.period];
  }
  get horizon(): number {
    const { lastPeriod, stepsPerYear } = this.#projection.fund.clock;
    return lastPeriod / stepsPerYear;
  }
  get span(): number {
    return this.#eachStep ? 1 / this.#projection.fund.clock.stepsPerYear : 1;
  }
  get bookYield(): number {
    return this.#returns().bookYield;
  }
  get marketReturn(): number {
    return this.#returns().marketReturn;
  }
  get income(): number {
    return balanceOf(this.#projection.journal.sheet, INCOME.investments);
  }
  get yieldBase(): number {
    return this.#projection.journal.sheet.yieldBase.whole;
  }
  get reserveBase(): number {
    return this.#projection.journal.sheet.yieldBase.reserve;
  }
  get cash(): number {
    return balanceOf(this.#projection.journal.sheet, CASH);
  }
  get assetsBook(): number {
    return assetsBook(this.#projection.journal.sheet);
  }
  get assetsMarket(): number {
    return assetsMarket(this.#projection.journal.sheet);
  }
  get reserve(): number {
    return balanceOf(this.#projection.journal.sheet, RESERVES);
  }
  get profitSharingReserve(): number {
    return this.provision("profitSharingReserve");
  }
  get capitalisationReserve(): number {
    return this.provision("capitalisationReserve");
  }
  get surplus(): number {
    return this.assetsBook - liabilitiesBook(this.#projection.journal.sheet);
  }
  get ownFunds(): number | undefined {
    const figures = this.#solvency();
    return figures && figures.ownFunds - this.flow("shareholder");
  }
  get scr(): number | undefined {
    return this.#solvency()?.scr;
  }
  get mcr(): number | undefined {
    return this.#solvency()?.mcr;
  }
  get hasDeclared(): boolean {
    return this.#projection.journal.sheet.cohorts.hasDeclared;
  }
  get cohorts(): readonly CohortView[] {
    return this.#cohorts;
  }
  get bonds(): BondView[] {
    return viewBonds(this.#projection);
  }
  get strips(): StripView[] {
    return viewStrips(this.#projection);
  }
  get bondDuration(): number {
    return measureBondDuration(this.#projection) / this.#projection.fund.clock.stepsPerYear;
  }
  get equities(): HoldingView[] {
    return viewLines(this.#projection, "equities");
  }
  get property(): HoldingView[] {
    return viewLines(this.#projection, "property");
  }

  get derivatives(): DerivativeView[] {
    return viewDerivatives(this.#projection);
  }

  get priceLevel(): number {
    const { fund, path, period } = this.#projection;
    return (fund.inflation?.[period] ?? 1) * (path.inflation?.[period] ?? 1);
  }

  priceOf(terms: DerivativeTerms): number {
    return quoteDerivative(this.#projection, terms).cost;
  }

  provision(name: string, age?: number): number {
    const { balance, byAge } = provisionIn(this.#projection.journal.sheet, name);
    if (age === undefined) return balance;
    if (Number.isInteger(age) && age in byAge) return byAge[age];
    throw new RangeError(`a vintage's age must be a whole number from 0 to ${byAge.length - 1}, not ${String(age)}`);
  }

  vintage(age: number): number {
    return this.provision("profitSharingReserve", age ?? NaN);
  }

  flow(name: FlowName): number {
    return flowIn(this.#projection.journal.sheet, name);
  }

  recall(name: string): number | undefined {
    const figure: unknown = (
      this.#projection.journal.sheet.memory[this.#findCaller()?.owner ?? ""] as Record<string, number> | undefined
    )?.[name];
    return typeof figure === "number" ? figure : undefined;
  }

  unrealisedGains(assetClass: AssetClass): number {
    return this.marketValue(assetClass) - this.bookValue(assetClass);
  }

  bookValue(assetClass: AssetClass): number {
    return findHoldings(this.#projection.journal.sheet, assetClass).bookValue;
  }

  marketValue(assetClass: AssetClass): number {
    return findHoldings(this.#projection.journal.sheet, assetClass).marketValue;
  }

  spotRate(years: number, ago: number = 0): number {
    const { fund, path, period, prices } = this.#projection;
    const ahead = periodsAhead(years, fund.clock, 1);
    if (ago !== 0 && pastPrices.length <= ahead) pastPrices = new Float64Array(ahead + 1);
    const then = ago === 0 ? prices.upTo(ahead) : pastPrices;
    if (ago !== 0) path.fillPrices(Math.max(period - periodsAhead(ago, fund.clock, 0), 0), ahead, ahead, then);
    return Math.expm1(-Math.log(then[ahead]) / years);
  }

  indexReturn(assetClass: LineClass, years: number, name?: string): number {
    const { path, period, fund } = this.#projection;
    if (name !== undefined && fund.model && !listIndexNames(fund.model).includes(name)) refuseIndex(name);
    const index = levelsOn(
      path,
      findIndex(name === undefined ? fund : { model: undefined }, assetClass) ?? refuseIndex(assetClass),
      name,
    );
    return index[period] / index[Math.max(period - periodsAhead(years, fund.clock, 0), 0)] - 1;
  }

  discountFactor(years: number): number {
    const ahead = periodsAhead(years, this.#projection.fund.clock, 0);
    return this.#projection.prices.upTo(ahead)[ahead];
  }

  #solvency(): SolvencyFigures | undefined {
    return this.#findCaller()?.kind === "shareholder" ? this.#projection.fund.solvency?.[this.time] : undefined;
  }

  #returns(): Returns {
    const { sheet } = this.#projection.journal;
    return this.#eachStep ? sheet.periodReturns : sheet.yearReturns;
  }
}
