// The words with which people label the rows that are not data: totals, statistics, remarks and trailer records.
import { WordPattern } from "./word-pattern.js";

const SUMS =
  "totals?|totaux|totaal|total[eit]|totales|sum|summe|somme|ergebnis|gesamt(?:summe|ergebnis|bestand|betrag)?|insgesamt";
const WORDS = `(?:grand |sub-? ?|sous-|zwischen|teil|eind|end|check ?)?(?:${SUMS})`;
/** A sum that is carried over to the next page is that of all the rows before it. */
const CARRIED =
  "(?:ü|ue)bertrag|(?:carried|brought) (?:forward|over)|[aà] reporter|(?:a )?riport(?:o|are)|suma y sigue";
const GENERAL = "g[eé]n[eé]rale?|complessivo";
const LABEL = new RegExp(String.raw`^(?:${WORDS}(?: (?:${GENERAL}))?|bestand gesamt|${CARRIED}|[Σ∑]|tot\.)\s*:?$`, "i");
/** These can also be a name or a part of one, as in Total Energies. */
const AT_START = new WordPattern(
  String.raw`^(?:(?:${WORDS}|${CARRIED}|all|alle|portfolio|overall|summ?a|somma|soma|cumul|ensemble|razem|yhteensä|i alt)(?![\p{L}\d_])|tot\.|[Σ∑](?!\p{L}))`,
  "i",
);
const AT_END = new WordPattern(String.raw`(?<![\p{L}\d_])(?:${WORDS}|summ?a|tot\.|[Σ∑])\)?:?$`, "i");
const WHOLE =
  /^(?:of |des |du )?(?:bonds|policies|contracts|equities|property|assets|holdings|portfolio|fund|all|total|bestand|contrats|portefeuille)$/i;

const AVERAGE =
  /^(?:(?:weighted )?(?:average|avg\.?|mean|moyenne|mittelwert|durchschnitt|gemiddelde|promedio)|[Ø⌀∅])\s*:?$/i;
const STATISTIC = /^(?:min(?:imum)?|max(?:imum)?|median)\s*:?$/i;
const COUNT = /^(?:count|anzahl|nombre)\s*:?$/i;
const MAYBE_AVERAGE = /^(?:m[eé]di[ao]|snitt)\s*:?$/i;
const REMARK =
  /^(?:total )?(?:(?:as )?per (?:general )?(?:ledger|gl|accounts|balance sheet)|(?:prior|previous|last) (?:year|period|quarter|month)|difference|differenz|vorjahr|(?:laut|lt\.) |[eé]cart|ann[eé]e pr[eé]c[eé]dente|anno precedente|año anterior|of which|thereof|davon|dont|di cui|[Ø⌀∅] )(?:(?<= )|\b)/i;
const TRAILER =
  /^\W*(?:EOF|trailer|footer|(?:number|no\.?|count) of (?:records|rows|lines)|(?:record|row|line)[ _]?count|total (?:records|rows|lines)|anzahl (?:daten)?(?:sätze|zeilen)|nombre d(?:e lignes|['’]enregistrements))\W*$/i;
const MAYBE_TRAILER = new WordPattern(
  String.raw`^\W*(?:TRL|TRLR|TLR|FTR|END|records|rows|(?:number|no\.?) of \p{L}+)\W*$`,
  "i",
);

/**
 * A `total` says that it is one, and a `name` may be a total or a real row. The kinds that start with `maybe` may be
 * names too.
 */
export type LabelKind =
  "total" | "name" | "average" | "maybe average" | "statistic" | "remark" | "count" | "trailer" | "maybe trailer";

const KINDS: readonly (readonly [LabelKind, RegExp | WordPattern])[] = [
  ["total", LABEL],
  ["trailer", TRAILER],
  ["average", AVERAGE],
  ["statistic", STATISTIC],
  ["count", COUNT],
  ["maybe average", MAYBE_AVERAGE],
  ["maybe trailer", MAYBE_TRAILER],
  ["remark", REMARK],
  ["name", AT_START],
  ["name", AT_END],
];

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** Nearly every id ends in a digit. Such a text is a label only if it starts as one, as `Total 2030` does. */
function classifyNumbered(text: string): LabelKind | undefined {
  const start = text.charCodeAt(0);
  if (start < 128 && (isDigit(start) || isDigit(text.charCodeAt(1)) || isDigit(text.charCodeAt(3)))) return undefined;
  const label = text.trimStart();
  return REMARK.test(label) ? "remark" : AT_START.test(label) ? "name" : undefined;
}

/** One test clears an ordinary name. It is slow to compile, so it is used only in a table with many different names. */
const ANY = new WordPattern(KINDS.map(([, { source }]) => `(?:${source})`).join("|"), "i");

/** The names of products come back in every row. */
const ordinary = new Set<string>();
const MOST_KEPT = 1000;

export function classifyLabel(text: string): LabelKind | undefined {
  if (text === "") return undefined;
  if (isDigit(text.charCodeAt(text.length - 1))) return classifyNumbered(text);
  if (ordinary.has(text)) return undefined;
  const label = text.trim();
  const hasRoom = ordinary.size < MOST_KEPT;
  const kind = hasRoom || ANY.test(label) ? KINDS.find(([, pattern]) => pattern.test(label))?.[0] : undefined;
  if (hasRoom && kind === undefined) ordinary.add(text);
  return kind;
}

const TOTAL_WORD = new WordPattern(
  String.raw`(?<!\p{L})(?:${WORDS}|${CARRIED}|summ?a|somma|cumul|tot|[Σ∑])(?!\p{L})`,
  "i",
);
const PARTIAL = new RegExp(`^(?:sub|sous|zwischen|teil|${CARRIED})`, "i");

/** Tells whether a label has a word for a sum, as `Total X` has and `Portfolio X` has not. */
export const hasTotalWord = (label: string): boolean => TOTAL_WORD.test(label);

export const isSubtotal = (label: string): boolean => PARTIAL.test(label);

/** Tells whether a label such as `Total X` speaks of the whole table, or of a group that is among the `cells` of a row. */
export function namesGroup(label: string, cells: readonly string[]): boolean {
  const rest = AT_END.removeFrom(AT_START.removeFrom(label)).replace(/^[\s:(-]+|[\s:(-]+$/g, "");
  return rest === "" || WHOLE.test(rest) || cells.some((cell) => cell.toLowerCase() === rest.toLowerCase());
}
