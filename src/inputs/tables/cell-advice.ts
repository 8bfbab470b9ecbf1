// What to tell the user about a cell that is no number, or a doubtful one.
import { LIKELY_PERCENTAGE, percent, readNumber, Refusal } from "../../model/notation.js";
import { quote } from "../faults.js";

export function findRateWarning(typed: unknown, rate: number, from: number = LIKELY_PERCENTAGE): string | undefined {
  if (Math.abs(rate) < from || readNumber(typed) instanceof Refusal) return undefined;
  return `${quote(typed)} is read as ${percent(rate)}. If you mean ${rate}%, write that`;
}

const MISSING =
  /^(?:#?N\/?A|#N\/?[VDB]|#PUUTTUU!|#SAKNAS!|#I\/T|n\.\s?[ad]\.?|k\.\s?A\.?|NULL|NaN|NaT|None|nil|missing|<NA>|\(null\)|\\N|[-–—.?]+)$/i;

export const isMissingMark = (text: string): boolean => MISSING.test(text);

/** Gives the advice for a cell that is no value of any kind, if it is such a cell. */
export function adviseOnMark(field: string, text: string): string | undefined {
  if (text === "#NOT CALCULATED") return "is a formula with no stored result. Open the workbook in Excel, and save it";
  if (!isMissingMark(text)) return undefined;
  const asZero = `If it stands for zero, set values: { ${field}: { ${quote(text)}: 0 } }`;
  return `is not a number or a date. If it marks a missing value, set empty: [${quote(text)}]. ${asZero}`;
}

export function noNumberAdvice(field: string, text: string): string {
  if (text.startsWith("#")) return "is not a number. Mend the formula that gave it";
  if (/^\d{1,4}([-./])\d{1,2}\1\d{1,4}$/.test(text))
    return "is not a number. It looks like a date, which this column does not take";
  return `is not a number. If it stands for one, say which, as in values: { ${field}: { ${quote(text)}: 0 } }`;
}
