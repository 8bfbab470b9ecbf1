import { distance } from "fastest-levenshtein";
import { type Place, quote, refusal } from "../faults.js";
import { suggest } from "../nearest.js";

/** `Book value`, `book_value` and `bookValue` are one name. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

function checkSeparator(header: readonly string[], place: Place): void {
  const other = /[;\t|]/.exec(header[0])?.[0];
  if (other === undefined || header.length > 1) return;
  throw refusal(place, `its cells are separated by ${quote(other)}. Save it with commas, and points for decimals.`);
}

/** Finds each field's column. `renamed` gives the header of a field that the file calls otherwise. */
export function matchHeader(
  header: readonly string[],
  fields: readonly string[],
  renamed: Readonly<Record<string, string>>,
  place: Place,
): Map<string, number> {
  checkSeparator(header, place);
  const names = header.map(plainName);
  const taken = new Set(Object.values(renamed).map(plainName));
  const positions = new Map<string, number>();
  for (const field of fields) {
    const theirs = Object.hasOwn(renamed, field) ? renamed[field] : undefined;
    const name = plainName(theirs ?? field);
    if (theirs === undefined && taken.has(name)) continue;
    const position = names.indexOf(name);
    if (position < 0 && theirs !== undefined) {
      throw refusal(place, `has no column ${quote(theirs)}, which columns.${field} names. ${suggest(theirs, header)}`);
    }
    if (position !== names.lastIndexOf(name)) throw refusal(place, `has two columns named ${name}. Keep one.`);
    if (position >= 0) positions.set(field, position);
  }
  return positions;
}

/** The absent field that an unread column may have been meant for. */
export function lookAlike(column: string, absent: readonly string[]): string | undefined {
  const name = plainName(column);
  return absent.find((field) => {
    const wanted = plainName(field);
    return (
      distance(name, wanted) <= Math.min(2, Math.floor(wanted.length / 3)) ||
      (wanted.length > 3 && name.includes(wanted))
    );
  });
}
