// The kinds of derivative, and the terms that each must have.
import { MOST_YEARS } from "../../../market/clock.js";
import { listIndexNames, type MarketModel } from "../../../market/model.js";

/** `sign` is 1 for what gains as the rate or the index rises. The order is that of the numbers which trails store. */
export const KINDS = [
  { type: "cap", family: "strip", sign: 1, isOption: true },
  { type: "floor", family: "strip", sign: -1, isOption: true },
  { type: "payer-swap", family: "strip", sign: 1, isOption: false },
  { type: "receiver-swap", family: "strip", sign: -1, isOption: false },
  { type: "payer-swaption", family: "swaption", sign: 1, isOption: true },
  { type: "receiver-swaption", family: "swaption", sign: -1, isOption: true },
  { type: "equity-call", family: "index", sign: 1, isOption: true },
  { type: "equity-put", family: "index", sign: -1, isOption: true },
] as const;

export type DerivativeType =
  | "cap"
  | "floor"
  | "payer-swap"
  | "receiver-swap"
  | "payer-swaption"
  | "receiver-swaption"
  | "equity-call"
  | "equity-put";

export const DERIVATIVE_TYPES: readonly DerivativeType[] = KINDS.map(({ type }) => type);

export function kindNumber(type: unknown): number {
  return DERIVATIVE_TYPES.indexOf(type as DerivativeType);
}

/** A kind of derivative that a strategy may trade. */
export interface Instrument {
  readonly type: DerivativeType;
  /** The index of an equity option. The default is `equity`. */
  readonly index?: string;
  /** An option needs it on paths from a file. It is a normal volatility on rates, and a lognormal one on an index. */
  readonly volatility?: number;
}

/** A derivative's terms. The times are whole years from now. */
export interface DerivativeTerms extends Pick<Instrument, "type" | "index"> {
  readonly notional: number;
  /** It is a yearly rate, or a share of the index as it stands now. */
  readonly strike: number;
  /** A cap, a floor or a swap has its first fixing at `start`, which is 0 by default, and its last payment at `maturity`. */
  readonly start?: number;
  readonly maturity?: number;
  /** A swaption has both of these, and an equity option has an `expiry`. */
  readonly expiry?: number;
  readonly tenor?: number;
}

export const TIME_TERMS = ["start", "maturity", "expiry", "tenor"] as const;
const TERMS_OF = { strip: ["start", "maturity"], swaption: ["expiry", "tenor"], index: ["expiry", "index"] } as const;

type Family = keyof typeof TERMS_OF;
type TermFault = readonly [term: keyof DerivativeTerms, fault: string];

function findTermFault(
  type: DerivativeType,
  family: Family,
  term: (typeof TIME_TERMS)[number] | "index",
  value: number | string | undefined,
): TermFault | undefined {
  const own = TERMS_OF[family];
  if (term !== own[0] && term !== own[1])
    return value === undefined ? undefined : [term, `is not a term of a ${type}, which has ${own.join(" and ")}`];
  if (term === "index") return undefined;
  const least = term === "start" ? 0 : 1;
  if (value === undefined) return least === 0 ? undefined : [term, `is needed for a ${type}`];
  const isWhole = Number.isInteger(value) && Number(value) >= least;
  return isWhole ? undefined : [term, `must be a whole number of years from ${least}`];
}

/** Names the first term that is wrong, with what is wrong with it. */
export function findTermsFault(terms: DerivativeTerms): TermFault | undefined {
  const { type, notional, strike, start = 0, maturity = 0, expiry = 0, tenor = 0 } = terms;
  const kind = kindNumber(type);
  if (kind < 0) return ["type", `is not a kind of derivative. They are ${DERIVATIVE_TYPES.join(", ")}`];
  const { family } = KINDS[kind];
  const fault =
    findTermFault(type, family, "start", terms.start) ??
    findTermFault(type, family, "maturity", terms.maturity) ??
    findTermFault(type, family, "expiry", terms.expiry) ??
    findTermFault(type, family, "tenor", terms.tenor) ??
    findTermFault(type, family, "index", terms.index);
  if (fault) return fault;
  if (family === "strip" && maturity <= start) return ["maturity", "must be later than the start"];
  if (maturity + expiry + tenor > MOST_YEARS)
    return [family === "strip" ? "maturity" : "expiry", `ends past the limit of ${MOST_YEARS} years`];
  if (!Number.isFinite(notional)) return ["notional", "must be a finite amount"];
  if (family === "index")
    return strike > 0 && strike <= 10 ? undefined : ["strike", "must be a share of the index, such as 90%"];
  return strike > -0.5 && strike < 1 ? undefined : ["strike", "must be a yearly rate, such as 4%"];
}

/** Says why a model's paths cannot price an instrument, if they cannot. */
export function findPricingFault(
  { type, index = "equity", volatility }: Instrument,
  model: MarketModel,
): string | undefined {
  const { family, isOption } = KINDS[kindNumber(type)];
  if (family === "index" && !listIndexNames(model).includes(index))
    return `is on the index ${index}, which market.model does not have`;
  if (isOption && model.type === "file" && volatility === undefined)
    return `has no volatility of its own, which paths from a file cannot give. Give it a ${family === "index" ? "lognormal" : "normal"} one`;
  return undefined;
}
