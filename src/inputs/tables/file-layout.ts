import { obtain } from "../../numerics/maps.js";
import { ownValue } from "../../numerics/records.js";
import type { Place } from "../faults.js";
import { type Grid, type GridRow, lettersOf, textOf } from "../formats/grid.js";
import { suggest } from "../nearest.js";
import type { Reading } from "../reading.js";
import type { ColumnChoice, Mapping, TableFile } from "../scenario/schema/tables.js";
import { describeOrigin, fieldName, type KeyPath } from "../source.js";
import { ColumnNotes, listFootnotes, type Role } from "./column-notes.js";
import { ColumnConventions, type Surroundings } from "./conventions.js";
import { detectCurrency, findCurrencyColumn, holdsCurrencies, namesPence } from "./currency-notes.js";
import { findUnitWarning, matchHeader, plainName, type TableKind } from "./header.js";
import type { Located } from "./locate.js";
import { proposeColumns, writeColumns } from "./look-alikes.js";
import { parseNumberText } from "./numbers.js";
import type { Layout, Source } from "./layout.js";
import { type Measure, Scales } from "./scales.js";
import { createSurvey } from "./survey.js";
import { within } from "./table-top.js";
import { detectRateUnit } from "./unit-notes.js";

export function checkKnown(
  reading: Reading,
  path: KeyPath,
  given: readonly string[],
  fields: readonly string[],
): boolean {
  const unknown = given.filter((key) => !fields.includes(key));
  for (const key of unknown) {
    reading.findings.refuse(reading.source.placeOf([...path, key]), `is not a known key. ${suggest(key, fields)}`);
  }
  return unknown.length === 0;
}

/**
 * A file's header and the layouts by which its rows are read.
 * There is one layout for the table, and one for each product that has its own columns or defaults.
 */
export class FileLayouts {
  readonly header: readonly string[];
  readonly main: Layout;
  readonly byProduct: ReadonlyMap<string, Layout>;
  readonly scales: Scales;
  readonly footnotes: readonly string[];
  /** The fields that no column gives, each with the ignored header that looks like it. */
  proposed: ReadonlyMap<string, string> = new Map();
  readonly #place: Place;
  readonly #surroundings: Surroundings;
  readonly #conventions = new Map<number, ColumnConventions>();
  readonly #read = new Map<number, string>();
  readonly #reported = new Set<string>();

  constructor(
    private readonly reading: Reading,
    private readonly path: KeyPath,
    private readonly table: TableFile,
    private readonly kind: TableKind<string>,
    grid: Grid,
    private readonly located: Located,
    private readonly firstRows: readonly GridRow[],
    file: string,
  ) {
    const money = [...(kind.money?.totals ?? []), ...(kind.money?.forEach ?? [])];
    this.header = located.header;
    this.#place = { file, line: located.line };
    this.scales = new Scales(reading, table, this.#place);
    this.footnotes = kind.money ? listFootnotes(grid) : [];
    this.#surroundings = {
      survey: createSurvey(grid, located.bodyAfter, this.#read),
      countsFrom1904: grid.countsFrom1904 === true,
      // If commas separate the cells, a point is taken to be the decimal mark.
      usualDecimal: (text) =>
        [",", "spaces"].includes(grid.form.separator ?? "") && !text.includes(",") ? "point" : undefined,
      holdsMoney: (column) => money.includes(this.#read.get(column) ?? ""),
      warn: (column, message) => reading.findings.warnOnce({ ...this.#place, field: this.nameColumn(column) }, message),
    };
    this.main = this.#buildLayout(path, table);
    const products = Object.entries(table.products ?? {});
    this.byProduct = new Map(
      products.map(([name, own]) => [name, this.#buildLayout([...path, "products", name], own)]),
    );
    this.scales.report();
  }

  /**
   * Lists the columns that no layout reads, and warns of them.
   * If the user has named the columns, it warns only when one looks like a field that no column gives.
   */
  reportIgnoredColumns(used: readonly number[]): string[] {
    const { header, kind, table } = this;
    const ignored = header.filter(
      (name, position) => name !== "" && !this.#read.has(position) && !used.includes(position),
    );
    this.proposed = kind.isStandard?.(header) ? new Map() : this.#proposeColumns(ignored);
    const pairs = Array.from(this.proposed, ([field, name]) => `${name} as ${field}`).join(", ");
    const hint = this.proposed.size === 0 ? "" : ` To read ${pairs}, set ${writeColumns(this.proposed)}.`;
    const named =
      ignored.length > 12 ? `${ignored.slice(0, 12).join(", ")} and ${ignored.length - 12} more` : ignored.join(", ");
    if (ignored.length > 0 && (!table.columns || hint !== ""))
      this.reading.findings.warn(this.#place, `these columns are not read: ${named}.${hint}`);
    return ignored;
  }

  /** The field that a column is read as. */
  fieldAt(position: number): string | undefined {
    return this.#read.get(position);
  }

  nameColumn(position: number): string {
    return this.header[position] || `column ${lettersOf(position)}`;
  }

  /** Describes the conventions that the columns were found to have. */
  describeConvention(choice: "decimal" | "dates"): string | undefined {
    return (
      [...new Set([...this.#conventions.values()].flatMap((column) => column[choice] ?? []))].join(" and ") || undefined
    );
  }

  #listFirstCells(position: number): string[] {
    return this.firstRows.flatMap(({ cells, line }) => (line > this.located.bodyAfter ? textOf(cells[position]) : []));
  }

  #proposeColumns(ignored: readonly string[]): Map<string, string> {
    const { header, located } = this;
    const fields = this.kind.fields(header);
    const read = [this.main, ...this.byProduct.values()].flatMap(({ sources }) =>
      [...sources].flatMap(([field, { position }]) => (position < 0 ? [] : field)),
    );
    const noteOn = (name: string): string => located.notes[header.indexOf(name)] ?? "";
    const proposed = proposeColumns(ignored, fields, (field) => read.includes(field), noteOn);
    if (!fields.includes("currency") || read.includes("currency")) return proposed;
    const ofCodes = ignored.find((name) => holdsCurrencies(this.#listFirstCells(header.indexOf(name))));
    return ofCodes === undefined ? proposed : proposed.set("currency", ofCodes);
  }

  /** A column of currencies goes by many names. As a foreign amount must not pass unseen, its cells settle the matter. */
  #findCurrencyColumn(positions: ReadonlyMap<string, number>): number | undefined {
    const { header, kind, located } = this;
    if (kind.isStandard?.(header)) return undefined;
    const taken = [...positions.values()];
    const isFree = (at: number): boolean => !taken.includes(at) && (!located.span || within(located.span, at));
    const names = header.map((name, at) => (isFree(at) ? name : ""));
    return findCurrencyColumn(names, (at) => this.#listFirstCells(at));
  }

  #measureOf(field: string, positions: ReadonlyMap<string, number>): Measure | undefined {
    const { totals = [], forEach = [], quantity = "", forEachIfCounted = [] } = this.kind.money ?? {};
    if (forEach.includes(field) || (forEachIfCounted.includes(field) && positions.has(quantity))) return "each";
    return totals.includes(field) ? "total" : field === quantity ? "quantity" : undefined;
  }

  #roleOf(position: number, positions: ReadonlyMap<string, number>): Role {
    const [field] = [...positions].find(([, at]) => at === position) ?? [];
    if (field !== undefined) {
      const measure = this.#measureOf(field, positions);
      return measure === undefined ? "other" : measure === "quantity" ? measure : "amount";
    }
    const isAmount = (text: string): boolean => parseNumberText(text) !== undefined && !text.includes("%");
    const isFirst = position === (this.located.span?.first ?? 0);
    return !isFirst && this.#listFirstCells(position).some(isAmount) ? "figures" : "other";
  }

  #buildLayout(path: KeyPath, own: Mapping): Layout {
    const { reading, table, kind, header } = this;
    const columns = { ...table.columns, ...own.columns };
    const defaults = { ...table.defaults, ...own.defaults };
    const fields = kind.fields([...header, ...Object.keys(columns)]);
    for (const key of ["columns", "defaults", "values"] as const)
      checkKnown(reading, [...path, key], Object.keys((own as TableFile)[key] ?? {}), fields);
    const placeOfKey = (key: "columns" | "defaults", field: string): Place =>
      reading.source.placeOf([...(ownValue<unknown>(own[key], field) === undefined ? this.path : path), key, field]);
    const positions = matchHeader(header, kind, columns, this.#place, (field) =>
      describeOrigin(placeOfKey("columns", field)),
    );

    const lacksCurrency = fields.includes("currency") && !positions.has("currency") && defaults.currency === undefined;
    const ofCurrency = lacksCurrency ? this.#findCurrencyColumn(positions) : undefined;
    if (ofCurrency !== undefined) positions.set("currency", ofCurrency);

    const notes = new ColumnNotes(this.located, this.footnotes, (at) => this.#roleOf(at, positions));
    const sources = new Map<string, Source>();
    for (const field of fields.filter((name) => positions.has(name) || Object.hasOwn(defaults, name))) {
      const position = positions.get(field) ?? -1;
      const choice = ownValue(columns, field);
      const measure = position < 0 ? undefined : this.#measureOf(field, positions);
      const stated = typeof choice === "object" ? choice.times : undefined;
      const times = stated ?? (measure ? this.#findFactor(field, position, measure, notes) : 1);
      sources.set(field, this.#buildSource(field, position, choice, times, ownValue(defaults, field)));
    }
    return {
      sources,
      currency: kind.money && notes.findCurrency(),
      skipsMatured: table.matured === "skip",
      placeOf: (line, field = "") => ({
        file: this.#place.file,
        line,
        field: positions.has(field) ? this.nameColumn(positions.get(field) as number) : field,
      }),
      placeOfDefault: (field) => placeOfKey("defaults", field),
      hasLookAlike: (field) => this.proposed.has(field),
      reportAbsent: (field, why): boolean => {
        const mapping = writeColumns(this.proposed.has(field) ? this.proposed : [[field, "HEADER"]]);
        const advice = `Add it, or name it in ${fieldName(path)} with ${mapping}`;
        if (!this.#reported.has(field))
          reading.findings.refuse(this.#place, `has no column ${field}, which is needed${why}. ${advice}`);
        this.#reported.add(field);
        return true;
      },
    };
  }

  #findFactor(field: string, position: number, measure: Measure, notes: ColumnNotes): number {
    const name = this.nameColumn(position);
    const isInPence = measure !== "quantity" && namesPence(`${name} ${this.located.notes[position] ?? ""}`);
    return isInPence ? 0.01 : this.scales.find(field, name, measure, notes.findScale(position));
  }

  #buildSource(
    field: string,
    position: number,
    choice: ColumnChoice | undefined,
    times: number,
    fallback: unknown,
  ): Source {
    const { reading, table, kind } = this;
    const name = this.header[position] ?? "";
    const note = this.located.notes[position] ?? "";
    const { times: stated, plus = 0 } = typeof choice === "object" ? choice : {};
    const doubt = stated === undefined && !this.#read.has(position) && findUnitWarning(`${name} ${note}`, field);
    if (doubt)
      reading.findings.warn(this.#place, `${name} ${doubt}. Its entry under columns can multiply it with times`);
    if (position >= 0) this.#read.set(position, field);
    const marks = [table.empty ?? []].flat().map((mark) => [String(mark).trim(), undefined] as const);
    const codes = [...marks, ...Object.entries(ownValue(table.values, field) ?? {})];
    const marked =
      detectRateUnit(name) ?? detectRateUnit(note) ?? (table.rates ? undefined : kind.rateUnit?.(plainName(name)));
    return {
      position,
      fallback,
      conventions: obtain(
        this.#conventions,
        position,
        () => new ColumnConventions(table, this.#surroundings, position),
      ),
      recoded: codes.length > 0 ? new Map<string, unknown>(codes) : undefined,
      marked,
      rates: marked === "percent" ? (table.rates ?? marked) : (marked ?? table.rates),
      currency: this.#surroundings.holdsMoney(position) ? detectCurrency(`${name} ${note}`) : undefined,
      isInUnit: stated !== undefined || namesPence(`${name} ${note}`),
      change: times === 1 && plus === 0 ? undefined : { times, plus },
    };
  }
}
