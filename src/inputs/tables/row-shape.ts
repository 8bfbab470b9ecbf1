import { counted } from "../faults.js";
import { type Cell, type GridRow, textOf } from "../formats/grid.js";
import { plainName } from "./header.js";
import { countMatches, type Located, type Matcher } from "./locate.js";
import { isFigure, parseNumberText } from "./numbers.js";
import { isMissingMark } from "./cell-advice.js";
import { detectScale } from "./scale-notes.js";
import { WordPattern } from "./word-pattern.js";

/**
 * What a line under the header is. A `filler` says nothing, and a `heading` repeats the titles or the header. A `header`
 * names the table's fields in another way, and `names` is any other row of words alone.
 */
export type LineKind = "row" | "filler" | "heading" | "note" | "word" | "header" | "names";

const RULE = /^[-=_+:*~ ]*$/;
const END_MARK = new WordPattern(
  String.raw`^[^\p{L}\d]*(?:EOF|END(?:[ _]OF[ _](?:FILE|DATA|REPORT))?|FIN|ENDE|TRAILER|TRL)[^\p{L}\d]*$`,
  "i",
);
/** PostgreSQL ends its rows with the first of these, and SQL Server its output with the second. */
const SIGN_OFF = /^\\\.$|^Completion time: /;
/** Database consoles count the rows under them. */
const COUNT =
  /^\(?(\d+) (?:rows?|records?|record\(s\)|row\(s\)|lignes?|zeilen?)(?: (?:affected|selected|in set.*))?\)?\.?$/i;

const ZERO = "0".charCodeAt(0);
const NINE = "9".charCodeAt(0);

/** This quick test settles nearly every row of data. */
function hasPlainNumber(cells: readonly Cell[], first: number, last: number): boolean {
  for (let at = first; at < cells.length && at <= last; at++) {
    const cell = cells[at];
    if (typeof cell === "number") return true;
    const code = typeof cell === "string" && cell.length > 0 ? cell.charCodeAt(cell.length - 1) : 0;
    if (code >= ZERO && code <= NINE && (cell as string).charCodeAt(0) <= NINE) return true;
  }
  return false;
}

/** Tells a table's rows from the lines around them, and whether their cells line up with the header. */
export class RowShape {
  /** The number of rows that a line under them states, if any. */
  stated: { readonly rows: number; readonly line: number } | undefined = undefined;
  readonly #located: Located;
  readonly #match: Matcher;
  readonly #first: number;
  readonly #last: number;
  readonly #width: number;
  readonly #unnamed: readonly number[];
  /** The lines of the top, without the digits of a page's number or a date. */
  readonly #top: ReadonlySet<string>;
  readonly #topStarts: readonly Cell[];
  /** All the rows may end with a spare comma. If only one row has it, a stray comma has shifted that row's cells. */
  readonly #usualLength: number | undefined;

  /** `isRead` tells whether a column is read, which it can be by its letter although it has no name. */
  constructor(
    located: Located,
    match: Matcher,
    isRead: (column: number) => boolean,
    rows: readonly GridRow[],
    separator: string | undefined,
  ) {
    const { header, span, top, bodyAfter } = located;
    const isOwn = (column: number): boolean => column >= this.#first && column <= this.#last;
    this.#located = located;
    this.#match = match;
    this.#first = span?.first ?? 0;
    this.#last = span?.last ?? Infinity;
    this.#width = header.findLastIndex((name, column) => isOwn(column) && (name !== "" || isRead(column))) + 1;
    // A first column with no name is the row numbering that pandas and R write.
    this.#unnamed = header.flatMap((name, column) =>
      name === "" && column > this.#first && isOwn(column) && !isRead(column) ? [column] : [],
    );
    this.#top = new Set(top.map(({ cells }) => this.#outline(cells)).filter((outline) => /\p{L}/u.test(outline)));
    this.#topStarts = top.flatMap(({ cells }) => (cells[this.#first] ? cells[this.#first] : []));
    const whole = rows.filter(({ cells, line }) => line > bodyAfter && cells.length >= this.#width);
    this.#usualLength = separator === "," && !span ? Math.min(...whole.map(({ cells }) => cells.length)) : undefined;
  }

  classify({ cells, line }: GridRow): LineKind {
    if (line <= this.#located.bodyAfter) return "filler";
    const isLone = this.#width > 1 && (cells.length === 1 || cells[this.#first + 1] === "");
    if (!isLone && hasPlainNumber(cells, this.#first, this.#last) && !this.#topStarts.includes(cells[this.#first]))
      return "row";
    const texts = this.#listOwn(cells);
    const filled = texts.filter(Boolean);
    if (texts.every((text) => RULE.test(text)) && (filled.length !== 1 || filled[0].length > 2)) return "filler";
    if (this.#top.has(this.#outline(cells))) return "heading";
    if (filled.length === 1 && END_MARK.test(filled[0])) return "filler";
    if (SIGN_OFF.test(texts[0]) && !texts.slice(2).some(Boolean)) return "filler";
    const count = (filled.length === 1 || this.#located.span === undefined) && COUNT.exec(filled.join(" "));
    if (count) this.stated = { rows: Number(count[1]), line };
    if (count) return "filler";
    if (filled.length === 1 && this.#width > 1 && !parseNumberText(filled[0])) {
      const isSentence = /\p{L}.*\s\S|^#/u.test(texts[0]);
      if (isSentence || detectScale(filled[0])) return "note";
      if (texts[0] !== "" && !isFigure(texts[0])) return "word";
    }
    if (filled.length < 2 || filled.some(isFigure) || filled.some(isMissingMark)) return "row";
    return countMatches(this.#match(texts)) >= 2 ? "header" : "names";
  }

  /**
   * Tells whether a row of figures, which follows a gap, starts another table. It must be one that could not be read as
   * this table's row. `last` is the row before the gap.
   */
  startsOtherTable({ cells, percentages }: GridRow, last: GridRow, hasTitle: boolean): "years" | "figures" | undefined {
    const texts = this.#listOwn(cells);
    const usual = this.#listOwn(last.cells);
    const years = texts.slice(1).filter(Boolean).map(Number);
    const areYears = years.every((year, at) => year >= 1900 && year <= 2200 && year === years[0] + at);
    if (areYears && (years.length > 2 || (years.length === 2 && (hasTitle || Number(texts[0]) === years[0] - 1))))
      return "years";
    if (texts.findLastIndex(Boolean) >= usual.findLastIndex(Boolean)) return undefined;
    const isPercent = (text: string, at: number): boolean =>
      text.endsWith("%") || percentages?.includes(at + this.#first) === true;
    const isAmount = (text: string = ""): boolean => Number(parseNumberText(text)?.point) > 100;
    const hasOtherUnit = texts.some((text, at) => isPercent(text, at) && isAmount(usual[at]));
    const signs = [cells.length < this.#width, hasTitle, hasOtherUnit, isFigure(texts[0]) && !isFigure(usual[0])];
    return signs.filter(Boolean).length > 1 ? "figures" : undefined;
  }

  /** Tells whether a row has figures and words in the same columns as `last`. */
  isLike({ cells }: GridRow, last: GridRow): boolean {
    const texts = this.#listOwn(cells);
    return this.#listOwn(last.cells).every(
      (text, at) => !text || (texts[at] && isFigure(text) === isFigure(texts[at])),
    );
  }

  findFault(cells: readonly Cell[]): string | undefined {
    const { length } = this.#located.header;
    const isLong =
      cells.length > length &&
      this.#last >= length &&
      (cells.slice(length).join("").trim() !== "" || cells.length !== (this.#usualLength ?? cells.length));
    if (isLong || cells.length < this.#width) {
      const advice = isLong ? "Is there a separator in a number or a name?" : "Is the row cut short?";
      return `has ${counted(cells.length, "cell")}, but the header has ${length}. ${advice}`;
    }
    for (const column of this.#unnamed)
      if (textOf(cells[column]) !== "") return "has a value in a column with no header. Name the column";
    return undefined;
  }

  #listOwn(cells: readonly Cell[]): string[] {
    return cells.slice(this.#first, this.#last + 1).map(textOf);
  }

  #outline(cells: readonly Cell[]): string {
    return this.#listOwn(cells).map(plainName).join().replace(/\d+/g, "0").replace(/,+$/, "");
  }
}
