// Matches the names in a file's header with a table's fields.
import { obtain } from "../../numerics/maps.js";
import { ownValue } from "../../numerics/records.js";
import { type Place, quote, refusal } from "../faults.js";
import { columnOf, lettersOf } from "../formats/grid.js";
import { suggest } from "../nearest.js";
import type { ColumnChoice } from "../scenario/schema/tables.js";
import { CURRENCY_CODES } from "./currency-notes.js";
import { detectScale } from "./scale-notes.js";
import { PER_HUNDRED, type RateUnit } from "./unit-notes.js";
import { WordPattern } from "./word-pattern.js";

/** Matches a note of the unit at the end of a header, which is not part of its name. */
const NOTE = new WordPattern(
  String.raw`\s*(?:[([]\s*(?:in\s+)?(?:%|‰|bps?|\p{Sc}|${CURRENCY_CODES}|years?|GBX|pence|t)\s*[)\]]|%|\*|:)\s*$`,
  "i",
);

function dropNote(name: string): string {
  const [bracket = ""] = /[([][^()[\]]{1,30}[)\]]\s*$/.exec(name) ?? [];
  const isUnit = bracket !== "" && (detectScale(bracket) !== undefined || /price\s*\(p\)$/i.test(name));
  return isUnit ? name.slice(0, -bracket.length) : NOTE.removeFrom(name);
}

function normaliseName(name: string): string {
  // Most names are too simple to have a note. Skipping those matters, as the search for a header tries thousands.
  const short = /price/i.test(name) ? name.replace(PER_HUNDRED, "") : name;
  const bare = /^[\w ,.-]*$/.test(short) ? short : dropNote(short.normalize("NFKC"));
  return bare.toLowerCase().replace(/[\s_.\u200b\ufeff-]/g, "");
}

/** The search for a header tries the same names for each row and each separator. */
const plainNames = new Map<string, string>();
const MOST_KEPT = 5000;

/** Normalises a header, so that `Book value`, `book_value` and `Book value (€)` are the same name. */
export function plainName(name: string): string {
  if (plainNames.size === MOST_KEPT) plainNames.clear();
  return obtain(plainNames, name, () => normaliseName(name));
}

const MONTHS = /month|mths?(?![a-z])|mois|mensuel|monat/i;

/** Gives a warning if a column's header, or a note beside it, suggests months for a field that goes by the year. */
export function findUnitWarning(name: string, field: string): string | undefined {
  const isYearly = /^(age|entryAge|duration|term|originalTerm|maturity|premium|premiumPerPolicy)$/.test(field);
  const isByMonth = MONTHS.test(name) || (/term|duration|maturity/i.test(field) && /\(m\)/i.test(name));
  return isYearly && isByMonth ? `looks to be by the month, but ${field} is by the year` : undefined;
}

export interface TableKind<Field extends string> {
  /** The fields that may be read, given the names of the table's columns. */
  fields(header: readonly string[]): readonly Field[];
  /** The field that a column's plain name stands for, where that is not its own. */
  alias?(name: string): string | undefined;
  /** The unit in which a standard says that the column of this plain name has its rates. */
  rateUnit?(name: string): RateUnit | undefined;
  /** Tells whether a standard names these columns, so that no other is taken to look like a field. */
  isStandard?(header: readonly string[]): boolean;
  /** Tells whether the column of this plain name still gives its own field when `columns` names it for another. */
  keepsField?(name: string): boolean;
  /** The fields whose columns are added up, to be reconciled with a row of totals. */
  readonly amounts?: readonly Field[];
  /** The fields that hold money. Those `forEach` policy or unit may be in another scale than the totals. */
  readonly money?: {
    readonly totals: readonly Field[];
    readonly forEach: readonly Field[];
    /** The field that counts the policies or units. */
    readonly quantity?: Field;
    /** Those of the totals that are for each unit, if the table has a column of the quantity. */
    readonly forEachIfCounted?: readonly Field[];
  };
  readonly mostRows: number;
}

export type Renamed = Readonly<Record<string, ColumnChoice>>;

export function headerIn(choice: ColumnChoice | undefined): string | undefined {
  return typeof choice === "object" ? choice.header : choice;
}

export function positionIn(choice: ColumnChoice | undefined): number | undefined {
  return typeof choice === "object" && choice.column !== undefined ? columnOf(choice.column) : undefined;
}

function resolveAliases(own: readonly string[], kind: TableKind<string>): string[] {
  return own.map((name) => {
    const field = plainName(kind.alias?.(name) ?? name);
    return own.includes(field) ? name : field;
  });
}

/** Gives for each cell of a row the name under which the table would read it, or `undefined` if it would not. */
export function listMatches(
  header: readonly string[],
  kind: TableKind<string>,
  renamed: readonly string[],
): (string | undefined)[] {
  const plain = header.map(plainName);
  const wanted = new Set([...kind.fields(header), ...renamed].map(plainName));
  return resolveAliases(plain, kind).map((name, at) => [name, plain[at]].find((one) => wanted.has(one)));
}

/** Of two headers that read the same, such as `lx` and `Lx`, one may be spelled just as the field is. */
function narrow(positions: readonly number[], header: readonly string[], field: string): readonly number[] {
  const others = positions.filter((at) => header[at] !== field);
  const differ = (at: number): boolean =>
    /^\d/.test(field) || (field.length === 2 && header[at].length === 2) || detectScale(header[at]) !== undefined;
  const unscaled = positions.filter((at) => detectScale(header[at]) === undefined);
  if (others.length === positions.length - 1 && others.every(differ))
    return positions.filter((at) => !others.includes(at));
  return unscaled.length === 1 ? unscaled : positions;
}

/**
 * Finds each field's column. `renamed` gives the header or the letter of any field that has another name in the file.
 * `describeOrigin` says where that was written.
 */
export function matchHeader(
  header: readonly string[],
  kind: TableKind<string>,
  renamed: Renamed,
  place: Place,
  describeOrigin: (field: string) => string,
): Map<string, number> {
  const plain = header.map(plainName);
  const names = resolveAliases(plain, kind);
  const choices = Object.values(renamed);
  const taken = new Set(choices.flatMap((choice) => headerIn(choice) ?? []).map(plainName));
  const lettered = choices.map(positionIn);
  const positions = new Map<string, number>();
  for (const field of kind.fields([...header, ...Object.keys(renamed)])) {
    const choice = ownValue(renamed, field);
    const theirs = headerIn(choice);
    function fits(at: number): boolean {
      if (choice === undefined)
        return (
          names[at] === plainName(field) &&
          ((!taken.has(plain[at]) && !lettered.includes(at)) || kind.keepsField?.(plain[at]) === true)
        );
      if (theirs === undefined) return at === positionIn(choice);
      return header.includes(theirs) ? header[at] === theirs : plain[at] === plainName(theirs);
    }
    const fitting = header.flatMap((_, at) => (fits(at) ? [at] : []));
    const [position, second] = (fitting.length > 1 ? narrow(fitting, header, field) : fitting) as (
      number | undefined
    )[];
    if (position === undefined && choice !== undefined) {
      const wanted = theirs === undefined ? lettersOf(positionIn(choice) ?? 0) : quote(theirs);
      const advice = theirs === undefined ? `Its last is ${lettersOf(header.length - 1)}.` : suggest(theirs, header);
      throw refusal(place, `has no column ${wanted}, which columns.${field} names ${describeOrigin(field)}. ${advice}`);
    }
    if (position !== undefined && second !== undefined) {
      const both = [position, second].map((at) => `${quote(header[at])} in ${lettersOf(at)}`).join(" and ");
      const advice = `Keep one, or give its letter, as in columns: { ${field}: { column: ${lettersOf(second)} } }`;
      throw refusal(
        place,
        `has two columns for ${field}: ${both}. ${advice}. If these are two tables side by side, set table: 2 to take the second.`,
      );
    }
    if (position !== undefined) positions.set(field, position);
  }
  return positions;
}
