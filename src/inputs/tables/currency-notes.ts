// The currency that a header, a title or a cell names.
import { ownValue } from "../../numerics/records.js";
import { WordPattern } from "./word-pattern.js";

export const CURRENCY_CODES = "EUR|USD|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|CZK|HUF";
export const CURRENCY_WORDS = String.raw`euro(?:'?s)?|(?:US ?)?dollars?|pounds?|francs?|franken|kron(?:or|er)`;

/** A title may name these too. They are not looked for in every number or header. */
const OTHER_CODES = "NZD|SGD|HKD|CNY|INR|KRW|TWD|ZAR|BRL|MXN|RON|BGN|ISK|ILS|AED";

const SIGNS: Readonly<Record<string, string>> = {
  "€": "EUR",
  "£": "GBP",
  US$: "USD",
  zł: "PLN",
  Kč: "CZK",
  "Fr.": "CHF",
};
const NAMED = new RegExp(String.raw`(?<![A-Z]{2})(?:${CURRENCY_CODES})(?![A-Z])|[€£]|US\$`);

/** Tells whether a header or a cell says that prices are in pence, as they are quoted in London. */
export function namesPence(note: string): boolean {
  return /(?<![A-Za-z])(?:GBp|GB[Xx]|gbx|[Pp]ence)(?![A-Za-z])|\(p\)/.test(note);
}

/** Gives the code of the currency that a note or a sign names. A sign that many share, such as `$`, stays as it is. */
export function detectCurrency(note: string): string | undefined {
  if (note === "") return undefined;
  if (namesPence(note)) return "GBP";
  const named = Object.hasOwn(SIGNS, note) ? note : (NAMED.exec(note) ?? /[$¥]|^kr/.exec(note))?.[0];
  return named && (ownValue(SIGNS, named) ?? named);
}

const IN_WORDS: readonly (readonly [RegExp, string])[] = [
  [/\beuro(?:['’]?s)?\b/gi, "EUR"],
  [/\bU\.?S\.?[- ]?dollars?\b/gi, "USD"],
  [/\b(?:pounds? )?sterling\b/gi, "GBP"],
  [/\b(?:swiss francs?|schweizer franken|francs suisses)\b/gi, "CHF"],
];

/** Gives the currency in which a title says that the amounts are. A name such as `USD bond fund` says nothing of that. */
export function detectStatedCurrency(title: string): string | undefined {
  const text = IN_WORDS.reduce((all, [words, code]) => all.replace(words, code), title.slice(0, 500));
  const code = String.raw`(${CURRENCY_CODES}|${OTHER_CODES}|US\$|[€£$¥])`;
  const scale = String.raw`(?:(?:thousands?|millions?|milliers?|tausend|tsd|mio|mln|migliaia|miles|[x\d'’‘., ]*000s?)\.? ?(?:of |de |di |d['’])?|[kmt])`;
  const lead = String.raw`(?:\b(?:amounts?|values?|figures|reserves?|beträge|werte|angaben|montants?|valeurs?|importi|importes|bedragen)\b[^,;]*?\b(?:in|en) |\b(?:currency|ccy|währung|devise|monnaie|valuta|moneda|units?|einheit) ?[:=] ?)`;
  const stated = new WordPattern(String.raw`${lead}${scale}?${code}(?!\p{L}{2})`, "i");
  const closing = String.raw`(?:^\W*|[([,;] ?|\b(?:in|en) )${scale}?${code} ?/?${scale}?\.?(?:$|[)\],;]| (?:as )?(?:at|of|per|au|zum)\b)`;
  const [, named] = stated.exec(text) ?? new WordPattern(closing, "i").exec(text) ?? [];
  // In small letters, most codes are also words or names.
  if (!named || (/[a-z]/.test(named) && !/^(?:eur|usd|gbp|chf)$/i.test(named))) return undefined;
  return ownValue(SIGNS, named) ?? named.toUpperCase();
}

const COLUMN_NAME =
  /currenc|curr?(?![a-z])|ccy|cr?ncy|whg|wkz|w(?:ä|ae)hr|monnaie|devise|dev(?![a-z])|valut|divisa|moneda|moeda|munt|walut/i;
const OF_FUND = /base|report|portfolio|fund|book|ref/i;
const CODE = new RegExp(`^(?:${CURRENCY_CODES}|${OTHER_CODES}|GBX|euros?|[€£$¥])$`, "i");

/**
 * Finds the column of the rows' currencies, by its name and by its first cells. A holding's own currency comes before
 * that in which it is reported.
 */
export function findCurrencyColumn(
  names: readonly string[],
  listCells: (column: number) => readonly string[],
): number | undefined {
  const fitting = names.flatMap((name, at) => {
    const cells = COLUMN_NAME.test(name) ? listCells(at).filter(Boolean) : [];
    return cells.some((cell) => CODE.test(cell)) && !cells.some((cell) => /\d/.test(cell)) ? [at] : [];
  });
  return fitting.find((at) => !OF_FUND.test(names[at])) ?? fitting.at(0);
}

/** Tells whether the cells of a column are the codes of several currencies. */
export function holdsCurrencies(cells: readonly string[]): boolean {
  const codes = new Set(cells.filter(Boolean));
  return codes.size > 1 && [...codes].every((cell) => CODE.test(cell));
}
