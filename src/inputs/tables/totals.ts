import { quote } from "../faults.js";
import { type Cell, type GridRow, textOf } from "../formats/grid.js";
import { doubtEndRow, type EndRow, GroupRows } from "./hidden-sums.js";
import type { Layout, Source } from "./layout.js";
import type { Row } from "./row.js";
import { type Look, RowLooks } from "./row-looks.js";
import { type Reread, RowsAhead } from "./rows-ahead.js";
import { addRow, agrees, createSums, type Stated, type Sums } from "./sums.js";
import { hasTotalWord, isSubtotal, namesGroup } from "./total-labels.js";
import { checkTrailer, listCounts } from "./trailers.js";

/** A row that is labelled like a total, and comes this near to the sum, is a total that is out of date. */
const NEARLY = 0.1;

/** A total of several groups, but not of all, is looked for among this many. */
const MOST_GROUPS = 200;

const ORDINARY: Pick<Look, "label"> & { kind?: undefined } = { label: "" };

/** Reports a doubt about a line. Of those on one topic, the first is shown and the others are counted. */
export type WarnOfLine = (line: number, message: string, topic: string) => void;

/** Adds up a table's amounts, and tells a row of totals from the rows that it sums. */
export class Totals {
  readonly #fields: readonly string[];
  readonly #sources: readonly Source[];
  readonly #mayBeAverage: readonly boolean[];
  readonly #looks: RowLooks;
  readonly #groupRows: GroupRows;
  readonly #all: Sums;
  /** The sums since the last row of totals, and between the earlier ones. */
  #recent: Sums;
  readonly #groups: Sums[] = [];
  readonly #least: number[];
  readonly #most: number[];
  /** The last row that was added, and the one before it. */
  readonly #amounts: (number | undefined)[];
  #last: readonly Cell[] = [];
  #before: readonly Cell[] = [];
  #lastLine = 0;
  #first: EndRow | undefined = undefined;
  #totalsRows = 0;
  #rowsAtTrailer = 0;
  /** The line of a trailer whose label may be an id, until a row follows it. */
  #doubtfulTrailer = 0;
  #isAfterTotals = false;
  /** The last row of totals if it claims to be of the whole table, and the first row that was added after it. */
  #grand: { readonly line: number; next?: number } | undefined = undefined;
  #ahead: RowsAhead | undefined = undefined;

  /** `first` is the table's first column. */
  constructor(
    fields: readonly string[],
    layout: Layout,
    first: number,
    private readonly reread: Reread,
    private readonly warn: WarnOfLine,
  ) {
    this.#fields = fields.filter((field) => (layout.sources.get(field)?.position ?? -1) >= 0);
    this.#sources = this.#fields.map((field) => layout.sources.get(field) as Source);
    this.#mayBeAverage = this.#fields.map((field) => field.endsWith("PerPolicy"));
    this.#looks = new RowLooks(layout, this.#fields, first);
    this.#groupRows = new GroupRows(this.#looks, this.#mayBeAverage, (line, message) => warn(line, message, "sum"));
    this.#all = createSums(this.#fields.length);
    this.#recent = createSums(this.#fields.length);
    this.#least = this.#fields.map(() => Infinity);
    this.#most = this.#fields.map(() => -Infinity);
    this.#amounts = this.#fields.map(() => 0);
  }

  /** The sum of each field, to be reconciled with the source. */
  get sums(): Record<string, number> {
    return Object.fromEntries(this.#fields.map((field, i) => [field, this.#all.amounts[i]]));
  }

  /**
   * Tells whether a row is no data: it holds totals of the rows above or below it, or says something of them. A row that
   * is labelled as a total must agree with their sums. Any ordinary row is added to the sums.
   */
  isTotalsRow({ cells, line }: GridRow, row: Row<string>): boolean {
    const look = this.#looks.classify(cells, this.#last, this.#before);
    if ((look !== undefined || this.#isAfterTotals) && this.#isNoData(look, cells, line, row)) {
      this.#totalsRows++;
      return true;
    }
    const amounts = this.#amounts;
    for (let i = 0; i < amounts.length; i++) {
      const amount = (amounts[i] = row.writtenIn(this.#sources[i]) ?? 0);
      this.#all.amounts[i] += amount;
      this.#recent.amounts[i] += amount;
      if (amount < this.#least[i]) this.#least[i] = amount;
      if (amount > this.#most[i]) this.#most[i] = amount;
    }
    if (this.#all.rows === 0) this.#first = { cells, line, amounts: [...amounts], next: [] };
    else if (this.#all.rows === 1 && this.#first) this.#first = { ...this.#first, next: cells };
    this.#all.rows++;
    this.#recent.rows++;
    this.#groupRows.add(cells, line, amounts);
    if (this.#doubtfulTrailer > 0) this.#doubtTrailer(this.#doubtfulTrailer);
    if (this.#grand) this.#grand.next ??= line;
    this.#isAfterTotals = false;
    this.#before = this.#last;
    this.#last = cells;
    this.#lastLine = line;
    return false;
  }

  /** Warns of the rows that were read as data, but may be none. */
  finish(): void {
    this.#groupRows.close();
    if (this.#grand?.next !== undefined)
      this.warn(
        this.#grand.next,
        `comes after the total on line ${this.#grand.line}, but is read as a row, as are any below it. If it is none, remove it`,
        "after",
      );
    if (this.#groups.length > 0 || !this.#first) return;
    const last = { cells: this.#last, line: this.#lastLine, amounts: this.#amounts, next: this.#before };
    for (const end of [this.#first, last]) {
      const doubt = doubtEndRow(end, this.#all, this.#looks, this.#mayBeAverage, end === last ? "above" : "below");
      if (doubt && !this.#groupRows.warnedOf.has(end.line)) this.warn(end.line, doubt, "sum");
    }
  }

  #isNoData(look: Look | undefined, cells: readonly Cell[], line: number, row: Row<string>): boolean {
    const { kind, label } = look ?? ORDINARY;
    const stated = this.#fields.map((field) => row.written(field));
    if (this.#isAfterTotals && (kind === "average" || kind === "statistic" || kind === "count")) return true;
    if (kind === "average" || (kind === "maybe average" && !this.#isAfterTotals && this.#isMean(stated)))
      return row.refuseRow("looks like an average of the rows. Remove it") ?? true;
    const mayBeTrailer = kind === "trailer" || kind === "maybe trailer" || kind === "count";
    if (mayBeTrailer && this.#isTrailer(kind === "trailer", cells, line, row)) return true;
    const mayBeTotal = look && (kind === "total" || kind === "name" || kind === "unlabelled");
    if (mayBeTotal && this.#holdsTotals(look, cells, line, stated)) return this.#closeGroup();
    if (kind !== "total" && this.#isRemark(kind, cells, line)) {
      this.warn(line, "comes after the last total, and is taken as a remark, not as a row", "remark");
      return true;
    }
    if (kind === "total" || (kind === "name" && this.#isNearSum(stated))) return this.#refuseTotal(line, stated, row);
    const isOdd = mayBeTrailer || kind === "remark" || (kind === "name" && hasTotalWord(label));
    const isShort = mayBeTrailer && (listCounts(cells).length === 1 || this.#looks.hasGaps(cells, this.#last));
    if (isOdd && (isShort || this.#isBareAmong(cells, this.#last)))
      this.warn(line, `${quote(label)} is read as a row like any other. If it is none, remove it`, "label");
    return false;
  }

  #closeGroup(): true {
    this.#groups.push(this.#recent);
    this.#recent = createSums(this.#fields.length);
    this.#groupRows.close();
    return (this.#isAfterTotals = true);
  }

  get #rowsAhead(): RowsAhead {
    return (this.#ahead ??= new RowsAhead(this.reread, this.#looks, this.#fields, this.#mayBeAverage));
  }

  #isBareAmong(cells: readonly Cell[], other: readonly Cell[]): boolean {
    return this.#looks.isBare(cells) && !this.#looks.isBare(other);
  }

  #holdsTotals(look: Look, cells: readonly Cell[], line: number, stated: Stated): boolean {
    const isLabelled = look.kind === "total";
    if (stated.every((amount) => amount === undefined)) return isLabelled;
    const above = this.#findSummed(look, stated);
    if (above && this.#acceptSum(look, cells, line, above.rows, this.#last)) {
      const isGrand = above.rows === this.#all.rows && namesGroup(look.label, []) && !isSubtotal(look.label);
      const isSure = look.kind !== "unlabelled" || this.#looks.isBare(cells);
      this.#grand = isGrand && isSure && above.rows > 1 ? { line } : undefined;
      return true;
    }
    const below =
      this.#rowsAhead.findSummed(line, stated, false) ??
      (isLabelled ? this.#rowsAhead.findSummed(line, stated, true) : undefined);
    if (below && this.#acceptSum(look, cells, line, below.rows, below.first)) {
      this.#grand = undefined;
      return true;
    }
    if ((above ?? below)?.rows === 1 && hasTotalWord(look.label))
      this.warn(
        line,
        "repeats the amounts of the row next to it, but is read too. If it is a total, label it Total",
        "twin",
      );
    return false;
  }

  /** Finds the rows above that a row has the sums of: those of the last group, of the last few, or all. */
  #findSummed({ kind }: Look, stated: Stated): Sums | undefined {
    const isSum = ({ amounts, rows }: Sums): boolean => {
      const fits = stated.map((total, i) => total === undefined || agrees(amounts[i], total, rows));
      // Beside a true sum, an amount for each policy or unit may be an average.
      const isAverage = (total: number = NaN, i: number): boolean => total >= this.#least[i] && total <= this.#most[i];
      const hasSum = kind !== "unlabelled" && stated.some((total = NaN, i) => fits[i] && total > this.#most[i]);
      return (
        stated.every((total, i) => fits[i] || ((hasSum || this.#mayBeAverage[i]) && isAverage(total, i))) &&
        stated.some((total, i) => total !== undefined && fits[i])
      );
    };
    const whole = [this.#all, this.#recent].find(isSum);
    if (whole || kind === "unlabelled") return whole;
    const sums = { ...this.#recent, amounts: [...this.#recent.amounts] };
    for (const { amounts, rows } of this.#groups.slice(-MOST_GROUPS).reverse()) {
      addRow(sums, amounts, rows);
      if (isSum(sums)) return sums;
    }
    return undefined;
  }

  /** Decides on a row that has the sums of so many `rows`, of which `other` is the nearest. A real row may do so by chance. */
  #acceptSum(
    { kind, label }: Look,
    cells: readonly Cell[],
    line: number,
    rows: number,
    other: readonly Cell[],
  ): boolean {
    if (kind === "total") return true;
    const isBare = this.#isBareAmong(cells, other);
    const isSaid = hasTotalWord(label);
    const isOfGroup =
      kind === "name" && (isSaid || (rows > 1 && label.includes(" "))) && namesGroup(label, other.map(textOf));
    if (rows === 0) return false;
    if (isOfGroup || (isBare && (isSaid || rows > 1))) return true;
    const mayBeTwin = isSaid || (kind === "unlabelled" && this.#groups.length > 0);
    if (rows === 1 && !isBare && !(mayBeTwin && this.#looks.hasSameDetails(cells, other))) return false;
    const advice = kind === "name" ? `give it another name than ${quote(label)}` : "give it an id";
    this.warn(line, `has the sums of other rows, so it is left out as a total. If it is a real row, ${advice}`, "left");
    return true;
  }

  #isMean(stated: Stated): boolean {
    const { rows, amounts } = this.#all;
    const isMean = (amount: number | undefined, i: number): boolean => !amount || agrees(amounts[i] / rows, amount, 1);
    return rows > 1 && stated.some(Boolean) && stated.every(isMean);
  }

  #isNearSum(stated: Stated): boolean {
    const { rows, amounts } = this.#all;
    const isNear = (total: number | undefined, i: number): boolean =>
      total === undefined || Math.abs(total - amounts[i]) <= NEARLY * amounts[i];
    return rows > 2 && stated.some((total) => total !== undefined) && stated.every(isNear);
  }

  #refuseTotal(line: number, stated: Stated, row: Row<string>): true {
    const { rows, amounts } = this.#all.rows === 0 ? this.#rowsAhead.sumFrom(line) : this.#all;
    const isWrong = (total: number | undefined, i: number): boolean =>
      total !== undefined && !agrees(amounts[i], total, rows) && !agrees(this.#recent.amounts[i], total, rows);
    const at = stated.some(isWrong) ? stated.findIndex(isWrong) : stated.findIndex((total) => total !== undefined);
    const sum = Number(amounts[at].toPrecision(14));
    row.refuse(this.#fields[at], `is a total, but the rows add up to ${sum}. Are rows missing?`);
    return this.#closeGroup();
  }

  /** A remark, such as last year's total, follows the last total. No whole row comes after it. */
  #isRemark(kind: Look["kind"] | undefined, cells: readonly Cell[], line: number): boolean {
    const isLabelled = kind === "remark" || kind === "maybe average";
    const mayBe = isLabelled || (this.#grand !== undefined && this.#isBareAmong(cells, this.#last));
    return this.#isAfterTotals && mayBe && line > this.#rowsAhead.lastWhole;
  }

  /** If its label may be an id, a trailer must have the right count, or be unlike the rows. */
  #isTrailer(isSure: boolean, cells: readonly Cell[], line: number, row: Row<string>): boolean {
    const { rows } = this.#all;
    const figures = listCounts(cells);
    const counts = [rows, rows + this.#totalsRows, rows - this.#rowsAtTrailer];
    const countAt = figures.findIndex((figure) => counts.includes(figure));
    const isCount = countAt >= 0 && (figures.length === 1 || this.#looks.hasGaps(cells, this.#last));
    if (!isSure && (rows === 0 || !(isCount || (figures.length === 1 && this.#isBareAmong(cells, this.#last)))))
      return false;
    const isChecksum = figures.some((figure) => this.#all.amounts.includes(figure));
    const doubt = isChecksum ? undefined : checkTrailer(figures, counts);
    if (doubt?.isFault) row.refuseRow(doubt.message);
    else if (doubt) this.warn(line, doubt.message, "trailer");
    else if (!isSure && countAt !== 0) this.#doubtTrailer(line);
    else if (!isSure) this.#doubtfulTrailer = line;
    this.#rowsAtTrailer = rows;
    return true;
  }

  #doubtTrailer(line: number): void {
    this.warn(line, "is taken to count the rows above it, and is left out. If it is a real row, rename it", "count");
    this.#doubtfulTrailer = 0;
  }
}
