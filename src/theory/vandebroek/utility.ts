import { findRoot } from "../../numerics/roots.js";

/** A utility of a gain on some wealth. It is scaled to be 0 with slope 1 at no gain, which keeps its digits at any wealth. */
export interface Utility {
  of(gain: number): number;
  logMarginal(gain: number): number;
  /** The loss past which it is not defined. */
  readonly ruin: number;
}

/** A user's own utility of wealth: rising and concave, with its derivative. */
export interface OwnUtility {
  value(wealth: number): number;
  marginal(wealth: number): number;
  /** The wealth at or below which it is not defined, if there is one. */
  readonly ruin?: number;
}

export const RISK_NEUTRAL: Utility = { of: (gain) => gain, logMarginal: () => 0, ruin: Infinity };

export function exponential(aversion: number): Utility {
  return aversion === 0
    ? RISK_NEUTRAL
    : {
        of: (gain) => -Math.expm1(-aversion * gain) / aversion,
        logMarginal: (gain) => -aversion * gain,
        ruin: Infinity,
      };
}

/** x^(1−a) / (1−a), and ln x for a = 1. */
export function powerUtility(aversion: number, wealth: number): Utility {
  const growth = (gain: number): number => Math.log1p(gain / wealth);
  return {
    of: (gain) => wealth * (aversion === 1 ? growth(gain) : Math.expm1((1 - aversion) * growth(gain)) / (1 - aversion)),
    logMarginal: (gain) => -aversion * growth(gain),
    ruin: wealth,
  };
}

export function ownUtility(own: OwnUtility, wealth: number): Utility {
  const [level, slope] = [own.value(wealth), own.marginal(wealth)];
  return {
    of: (gain) => (own.value(wealth + gain) - level) / slope,
    logMarginal: (gain) => Math.log(own.marginal(wealth + gain) / slope),
    ruin: wealth - (own.ruin ?? -Infinity),
  };
}

/** The sure gain that has this utility. It is at most `most`. */
export function sureGain(utility: Utility, level: number, most: number): number {
  // A concave utility lies below its tangent, so the gain is at least its own utility.
  const least = Math.max(Math.min(level, most), -utility.ruin * (1 - 1e-15));
  return findRoot((gain) => utility.of(gain) - level, least, most) ?? (utility.of(most) <= level ? most : least);
}
