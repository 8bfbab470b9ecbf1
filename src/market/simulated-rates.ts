import type { Clock } from "./clock.js";
import { type Curve, logDiscountsByPeriod } from "./curve.js";
import {
  crossIntegralCovariance,
  deflatorVariance,
  type GaussianRates,
  listFactors,
  type LoadedFactor,
} from "./gaussian-rates.js";
import { integralCovariance, integralVariance, sensitivity } from "./hull-white.js";

/** One factor on one path. Each step draws its Brownian motion and its integral jointly, and the factor follows from the two. */
class FactorPath {
  readonly levels: Float64Array;
  readonly sensitivities: Float64Array;
  /** For unit volatility, the loadings of a step's integral on the step's own draw, and on one that is independent of it. */
  readonly integralOnDraw: number;
  readonly integralOnOwn: number;
  private readonly decay: number;
  private readonly rootStep: number;

  constructor(
    readonly terms: LoadedFactor,
    { lastPeriod, stepsPerYear }: Clock,
    periods: number,
  ) {
    const { meanReversion } = terms;
    const step = 1 / stepsPerYear;
    this.levels = new Float64Array(lastPeriod + 1);
    this.sensitivities = Float64Array.from({ length: periods }, (_, period) =>
      sensitivity(meanReversion, period * step),
    );
    this.rootStep = Math.sqrt(step);
    this.decay = Math.exp(-meanReversion * step);
    const onDraw = (this.integralOnDraw = integralCovariance(meanReversion, step) / this.rootStep);
    this.integralOnOwn = Math.sqrt(Math.max(integralVariance(meanReversion, step) - onDraw * onDraw, 0));
  }

  /** Takes the factor to the end of `period`, and returns its integral over that period. */
  advance(period: number, draw: number, ownDraw: number): number {
    const { meanReversion, volatility } = this.terms;
    const before = this.levels[period - 1];
    const shock = volatility * (this.integralOnDraw * draw + this.integralOnOwn * ownDraw);
    this.levels[period] = this.decay * before + volatility * this.rootStep * draw - meanReversion * shock;
    return this.sensitivities[1] * before + shock;
  }
}

/** The rates of one path at a time, with no discretisation error. */
export class SimulatedRates {
  readonly deflator: Float64Array;
  private readonly first: FactorPath;
  private readonly second: FactorPath | undefined;
  private readonly halfVariance: Float64Array;
  private readonly fitted: Float64Array;
  /** The correlation between the parts of the two integrals that the factors' own draws leave unexplained. */
  private readonly ofIntegrals: number = 0;

  constructor(rates: GaussianRates, curve: Curve, clock: Clock) {
    const step = 1 / clock.stepsPerYear;
    const today = logDiscountsByPeriod(curve, clock);
    const [first, second] = listFactors(rates).map((terms) => new FactorPath(terms, clock, today.length));
    this.first = first;
    this.second = second;
    this.halfVariance = today.map((_, period) => deflatorVariance(rates, period * step) / 2);
    this.fitted = new Float64Array(today.length);
    this.fitTo(today);
    this.deflator = new Float64Array(clock.lastPeriod + 1).fill(1);
    if (!rates.second) return;
    const whole = crossIntegralCovariance(rates.meanReversion, rates.second.meanReversion, step);
    const share = (whole - first.integralOnDraw * second.integralOnDraw) / (first.integralOnOwn * second.integralOnOwn);
    this.ofIntegrals = rates.second.correlation * Math.min(share, 1);
  }

  /** Fits the later paths to other discount factors, given as their logarithms by period. */
  fitTo(logDiscounts: Float64Array): void {
    for (let period = 0; period < this.fitted.length; period++)
      this.fitted[period] = logDiscounts[period] - this.halfVariance[period];
  }

  /** `draws` has three for each step, of which the first two are the rates'. `further` has two more for a second factor. */
  simulate(draws: Float64Array, further: Float64Array): void {
    const { deflator, first, second } = this;
    const apart = Math.sqrt(1 - this.ofIntegrals * this.ofIntegrals);
    let integral = 0;
    for (let period = 1; period < deflator.length; period++) {
      const ofRate = draws[3 * period - 3];
      const own = draws[3 * period - 2];
      if (second) {
        const rest = further[2 * period - 2];
        const secondsOwn = this.ofIntegrals * own + apart * further[2 * period - 1];
        integral += first.advance(period, first.terms.onRate * ofRate + first.terms.onRest * rest, own);
        integral += second.advance(period, second.terms.onRate * ofRate + second.terms.onRest * rest, secondsOwn);
      } else integral += first.advance(period, ofRate, own);
      deflator[period] = Math.exp(this.fitted[period] - integral);
    }
  }

  fillPrices(period: number, from: number, to: number, out: Float64Array): void {
    const { fitted, halfVariance, first, second } = this;
    const start = fitted[period];
    const { sensitivities } = first;
    const x = first.levels[period];
    for (let ahead = from; ahead <= to; ahead++) {
      const ofFirst = fitted[period + ahead] - start + halfVariance[ahead] - sensitivities[ahead] * x;
      out[ahead] = Math.exp(
        second === undefined ? ofFirst : ofFirst - second.sensitivities[ahead] * second.levels[period],
      );
    }
  }
}
