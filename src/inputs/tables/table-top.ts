// Sorts the lines around a header into titles, notes over the columns, a second header and a row of units.
import { type GridRow, textOf } from "../formats/grid.js";
import type { TableFile } from "../scenario/schema/tables.js";
import { isFigure, parseNumberText } from "./numbers.js";
import { isMissingMark } from "./cell-advice.js";
import { detectScale } from "./scale-notes.js";
import { isUnit } from "./unit-notes.js";

/** The columns from `first` to `last`. */
export interface Span {
  readonly first: number;
  readonly last: number;
}

/** A header, with the places of its first and last line among the rows. */
export interface HeaderLines {
  readonly header: readonly string[];
  readonly from: number;
  readonly to: number;
}

export interface Top {
  readonly line: number;
  /** The titles, the header's own lines and any row of units. A later page may repeat them. */
  readonly top: readonly GridRow[];
  /** The table's rows come after this line. */
  readonly bodyAfter: number;
  /** All that stands just above or under each column's name. */
  readonly notes: readonly string[];
  /** What stands under each column's name. */
  readonly ownNotes: readonly (readonly string[])[];
  /** The lines that stand directly on the columns' names, nearest first. */
  readonly bands: readonly (readonly string[])[];
  readonly titles: readonly string[];
  /** The line of any words or codes under the header, which name the columns once more. */
  readonly secondHeader?: number;
}

export const textsOf = (row: GridRow | undefined): string[] => row?.cells.map(textOf) ?? [];
export const isRule = (texts: readonly string[]): boolean => texts.every((text) => /^[-=_+:*~ ]*$/.test(text));
export const within = ({ first, last }: Span, at: number): boolean => at >= first && at <= last;

/** `000` and `EUR 1000` are also amounts. They are units only in a row that is unlike the one `below` it. */
function isRowOfUnits(texts: readonly string[], below: readonly string[]): boolean {
  const filled = texts.filter(Boolean);
  const isUnlike =
    filled.some((text) => !isFigure(text) && isUnit(text)) ||
    (filled.length < below.filter(Boolean).length &&
      texts.every((text, at) => text === "" || !parseNumberText(below[at] ?? "")?.currency));
  const isAmount = (text: string): boolean => isFigure(text) && !(isUnlike && detectScale(text));
  return filled.length > 0 && !filled.some(isAmount) && filled.filter(isUnit).length > filled.length / 2;
}

/** Tells whether a line has words where the row `below` it has figures, in a way that no faulty row would. */
function isSecondHeader(texts: readonly string[], below: readonly string[], span: Span, table: TableFile): boolean {
  const codes = [table.empty ?? [], Object.values(table.values ?? {}).flatMap(Object.keys)].flat().map(String);
  const isWord = (text: string): boolean =>
    /^[([]?\p{L}/u.test(text) && !isFigure(text) && !isMissingMark(text) && !codes.includes(text);
  const filled = texts.filter(Boolean);
  const overFigures = below.flatMap((text, at) => (isFigure(text) ? (texts[at] ?? "") : []));
  if (filled.length === 0 || !filled.every((text) => isWord(text) || (isUnit(text) && !isFigure(text)))) return false;
  // The end of a wrapped name stands alone, with no label in front of it.
  if (texts[span.first] === "") return filled.length === overFigures.filter(Boolean).length;
  const areCodes = filled.length > 1 && filled.every((text) => /^[A-Z]\d{4}$|^[A-Z\d]+_\w+$/.test(text));
  return overFigures.every(Boolean) && overFigures.length >= (areCodes ? 1 : 2);
}

/** A title that is not quoted is split at the commas of a number such as `1,000`. This joins it again. */
function mendNumbers(texts: readonly string[]): string[] {
  const mended = [...texts];
  for (let at = 1, start = 0; at < mended.length; at++) {
    if (/^\d{3}(?!\d)/.test(mended[at]) && /\D\d{1,3}$/.test(mended[start]) && texts[at - 1] !== "") {
      mended[start] += `,${mended[at]}`;
      mended[at] = "";
    } else start = at;
  }
  return mended;
}

/** A key and its value, such as `Unit` and `1000`, may stand in two cells. */
function joinKeys(texts: readonly string[]): string[] {
  const key = /^(unit|scale|einheit|unité|currency|währung|devise|amounts)(?: in)?\s*:?$/i;
  return texts
    .filter(Boolean)
    .flatMap((text, at, all) => (key.test(text) && all[at + 1] ? `${key.exec(text)?.[1]}: ${all[at + 1]}` : []));
}

export function describeTop(
  rows: readonly GridRow[],
  { header, from, to }: HeaderLines,
  span: Span,
  table: TableFile,
): Top {
  const own = (at: number): string[] => textsOf(rows[at]).map((text, column) => (within(span, column) ? text : ""));
  const after = (at: number): number => (isRule(own(at + 1)) ? at + 2 : at + 1);
  const under: number[] = [];
  let secondHeader: number | undefined;
  for (let at = after(to); at < rows.length && under.length < 2; at = after(at)) {
    const below = own(after(at));
    if (!isRowOfUnits(own(at), below)) {
      const body = isRowOfUnits(below, own(after(after(at)))) ? own(after(after(at))) : below;
      if (under.length > 0 || !isSecondHeader(own(at), body, span, table)) break;
      secondHeader = rows[at].line;
    }
    under.push(at);
  }

  function spread(at: number): string[] {
    const texts = mendNumbers(own(at));
    for (let column = 1; column < header.length; column++)
      texts[column] ||= rows[at].merged?.includes(column) ? texts[column - 1] : "";
    return texts;
  }
  // A lone cell in the first column is a title. Any other cell just above the header belongs to its column.
  const isAbove = own(from - 1).some((text, at) => text !== "" && at > span.first);
  const isBand = isAbove && rows[from - 1].line + 1 === rows[from].line;
  const upper = from < to ? [spread(from)] : [];
  const above = isAbove ? [spread(from - 1)] : [];
  const lower = [...(from < to ? [to] : []), ...under].map(own);
  const listNotes = (lines: readonly string[][], at: number): string[] =>
    lines.map((texts) => texts[at]).filter((text) => text && text !== header[at]);
  const last = under.at(-1) ?? to;
  return {
    line: rows[to].line,
    top: rows.slice(0, last + 1),
    bodyAfter: rows[last].line,
    notes: header.map((_, at) => listNotes([...above, ...upper, ...lower], at).join(" ")),
    ownNotes: header.map((_, at) => listNotes(lower, at)),
    bands: [
      ...upper.map((texts) => texts.map((text, at) => (header[at]?.includes(text) ? "" : text))),
      ...(isBand ? above : []),
    ],
    titles: rows.slice(0, from).flatMap((row, at) => {
      const texts = mendNumbers(textsOf(row));
      const isOfColumn = (column: number): boolean =>
        at === from - 1 && Boolean(header[column]) && (within(span, column) ? isBand : isAbove);
      return [...texts.filter((text, column) => text && !isOfColumn(column)), ...joinKeys(texts)];
    }),
    secondHeader,
  };
}
