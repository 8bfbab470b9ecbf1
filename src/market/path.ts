/** The total-return indices that a path has. */
export type MarketIndex = "equities" | "property";

/** Prices options at any time on a path. `own` is the holding's own volatility, which only paths from a file use. */
export interface OptionPricer {
  /** The price of a payer swaption on a notional of 1. It expires `ahead` periods from now, and `prices` are by periods ahead. */
  pricePayer(prices: Float64Array, ahead: number, tenor: number, strike: number, own: number): number;
  /** The standard deviation of the logarithm of an index's forward price, from one period to a later one. */
  findSpread(index: string, now: number, expiry: number, own: number): number;
}

/** One market scenario. Each of its columns has a cell for each period, starting with period 0. */
export interface MarketPath extends Readonly<Record<MarketIndex, Float64Array>> {
  readonly deflator: Float64Array;
  /** The indices that have names of their own. The central path has none, as all earn the same on it. */
  readonly named?: ReadonlyMap<string, Float64Array>;
  /** The price level over the one that the curve of inflation expects. Without it, the path follows that curve. */
  readonly inflation?: Float64Array;
  readonly options: OptionPricer;
  /** Sets `out[k]`, for k from `from` to `to`, to the price at `period` of 1 paid k periods later. */
  fillPrices(period: number, from: number, to: number, out: Float64Array): void;
}

/** Gives the index of this name, or else the class's own. */
export function levelsOn(path: MarketPath, own: MarketIndex, name: string | undefined): Float64Array {
  if (name === undefined) return path[own];
  return name === "equity" ? path.equities : name === "property" ? path.property : (path.named?.get(name) ?? path[own]);
}

/** Gives an index's return over a period. */
export function findReturn(levels: Float64Array, period: number): number {
  return levels[period] / levels[period - 1] - 1;
}

/** Gives path N, counting from 1. The next call may overwrite the path that it returned. */
export type PathSource = (path: number) => MarketPath;

/** The zero-coupon prices at one time on a path. Each is calculated at most once, and only when it is needed. */
export class ZeroPrices {
  private readonly prices: Float64Array;
  private readonly earlier = new Float64Array(2);
  private period = 0;
  private known = 0;
  /** Whether `earlier` has the price of one period, as it was a period ago. */
  private knowsEarlier = false;

  constructor(
    private path: MarketPath,
    mostPeriodsAhead: number,
  ) {
    this.prices = new Float64Array(mostPeriodsAhead + 1).fill(1);
  }

  /** Forgets what was calculated. A source overwrites the path that it gave last, so call this for each new path. */
  startOn(path: MarketPath): void {
    this.path = path;
    this.known = 0;
  }

  moveTo(period: number): void {
    this.knowsEarlier = this.known > 0 && period === this.period + 1;
    this.earlier[1] = this.prices[1];
    this.period = period;
    this.known = 0;
  }

  /** Gives the prices by the number of periods ahead. Only those from 0 to `periodsAhead` are valid. */
  upTo(periodsAhead: number): Float64Array {
    if (periodsAhead > this.known) {
      this.path.fillPrices(this.period, this.known + 1, periodsAhead, this.prices);
      this.known = periodsAhead;
    }
    return this.prices;
  }

  /** The price, at the period's start, of 1 paid at its end. */
  ofLastPeriod(): number {
    if (!this.knowsEarlier) this.path.fillPrices(this.period - 1, 1, 1, this.earlier);
    this.knowsEarlier = true;
    return this.earlier[1];
  }

  /** The yearly coupon at which a bond with `years` to run is worth its face. */
  parRate(years: number, stepsPerYear: number): number {
    const last = years * stepsPerYear;
    const prices = this.upTo(last);
    let annuity = 0;
    for (let ahead = stepsPerYear; ahead <= last; ahead += stepsPerYear) annuity += prices[ahead];
    return (1 - prices[last]) / annuity;
  }
}
