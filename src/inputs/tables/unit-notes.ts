// The unit of rates that a note names, and the words that can stand in a row of units.
import { CURRENCY_CODES } from "./currency-notes.js";
import { detectScale } from "./scale-notes.js";
import { WordPattern } from "./word-pattern.js";

export type RateUnit = "fraction" | "percent" | "per-mille" | "basis-points";

const CURRENCY = String.raw`(?:${CURRENCY_CODES}|euros?|\p{Sc})`;

/** Matches the end of a price's header that says it is for each 100 of face. */
export const PER_HUNDRED =
  /[\s_]*[([]?(?:(?:per|pro|je|pour)[\s_]?(?:100|hundred)|(?:in )?%(?= ))(?: (?:of )?(?:par|face|nominal)(?: value)?)?[)\]]?$/i;

/** The unit of rates that a header or a note names. */
export function detectRateUnit(name: string): RateUnit | undefined {
  if (/%(?:\s*p\.?\s?a\.?)?\s*[)\]]?$|^(?:in )?per ?cent(?:age)?$/i.test(name)) return "percent";
  if (PER_HUNDRED.test(name)) return "percent";
  return name.includes("‰")
    ? "per-mille"
    : /(?:^|[([])\s*(in\s+)?bps?\s*(?:[)\]]|$)/i.test(name)
      ? "basis-points"
      : undefined;
}

const UNIT_WORDS = new WordPattern(
  String.raw`^(?:(?:in|en|per|par|pro|p\.?\s?a\.?|${CURRENCY}|%|‰|bps?|per ?cent(?:age)?|years?|yrs?|months?|ans?|années?|mois|jahre?n?|monate?n?|anni|mesi|años|meses|` +
    String.raw`date|datum|[dmyjta]{2,4}(?:[-/.][dmyjta]{2,4}){2}|GBX|pence|text|code|number|no\.?|nb|#|anzahl|stück|policies|units?|m/f|[-–/()[\].])\s*)+$`,
  "i",
);

/** Tells whether a cell could stand in a row of units. */
export function isUnit(text: string): boolean {
  return text.length <= 30 && (UNIT_WORDS.test(text) || detectScale(text) !== undefined);
}
