// What a row looks like, apart from its amounts: its label, and the cells that it leaves empty.
import { type Cell, textOf } from "../formats/grid.js";
import type { Layout } from "./layout.js";
import { classifyLabel, type LabelKind } from "./total-labels.js";

/** An `unlabelled` row lacks the label that the rows before it have. */
export interface Look {
  readonly kind: LabelKind | "unlabelled";
  readonly label: string;
}

const UNLABELLED: Look = { kind: "unlabelled", label: "" };

const firstWord = (text: string): string => text.split(/\s/, 1)[0];

export class RowLooks {
  readonly #amounts: readonly number[];
  readonly #labels: readonly number[];
  /** The columns that are read, and are neither labels nor amounts. */
  readonly #details: readonly number[];
  /** The last text under each label that was no label. A product's name is often the same in the next row. */
  readonly #ordinary: string[] = ["", "", ""];
  /** The column that names each row, or −1. */
  readonly #key: number;

  /** `first` is the table's first column. */
  constructor(
    { sources }: Layout,
    amounts: readonly string[],
    private readonly first: number,
  ) {
    const positionOf = (field: string): number => sources.get(field)?.position ?? -1;
    const read = [...sources.keys()].map(positionOf).filter((at) => at >= 0);
    this.#amounts = amounts.map(positionOf);
    this.#labels = [...new Set([first, positionOf("id"), positionOf("product")])].filter(
      (at) => at >= 0 && !this.#amounts.includes(at),
    );
    const names = [positionOf("id"), positionOf("product")];
    this.#details = read.filter((at) => !this.#amounts.includes(at) && !names.includes(at));
    this.#key = positionOf("id") >= 0 || read.includes(first) ? positionOf("id") : first;
  }

  /** It is `undefined` for an ordinary row. `last` and `before` are the two ordinary rows above it. */
  classify(cells: readonly Cell[], last: readonly Cell[], before: readonly Cell[]): Look | undefined {
    let hasGap = this.#labels.length === 0;
    let look: Look | undefined;
    for (let i = 0; i < this.#labels.length; i++) {
      const position = this.#labels[i];
      const cell = cells[position];
      hasGap ||= cell === "";
      if (typeof cell !== "string" || cell === this.#ordinary[i]) continue;
      const kind = classifyLabel(cell);
      if (kind === undefined) {
        this.#ordinary[i] = cell;
        continue;
      }
      const label = textOf(cell);
      if (kind !== "name" && kind !== "total") {
        if (position === this.#labels[0] || textOf(cells[this.#labels[0]]) === "") return { kind, label };
      } else if (
        kind === "total" ||
        firstWord(label) !== firstWord(textOf(last[position])) ||
        this.hasGaps(cells, last)
      )
        look ??= { kind, label };
    }
    const start = cells[this.first];
    if (this.#labels[0] !== this.first && typeof start === "string") {
      const kind = classifyLabel(start);
      if (kind === "trailer" || kind === "maybe trailer" || kind === "count") return { kind, label: textOf(start) };
    }
    return hasGap || look ? this.#lookCloser(look, cells, last, before) : undefined;
  }

  #lookCloser(
    look: Look | undefined,
    cells: readonly Cell[],
    last: readonly Cell[],
    before: readonly Cell[],
  ): Look | undefined {
    const others = cells.flatMap((cell, position) => (this.#amounts.includes(position) ? [] : [textOf(cell)]));
    const label = others.find((text) => classifyLabel(text) === "total");
    if (label !== undefined) return { kind: "total", label };
    const lacksKey = cells[this.#key] === "" && last[this.#key] !== "" && before[this.#key] !== "";
    return look ?? (lacksKey || (others.length > 0 && others.every((text) => text === "")) ? UNLABELLED : undefined);
  }

  /** Tells whether a row has nothing but its labels and amounts, in a table that has more. */
  isBare(cells: readonly Cell[]): boolean {
    for (let i = 0; i < this.#details.length; i++) if ((cells[this.#details[i]] ?? "") !== "") return false;
    return this.#details.length > 0;
  }

  /** Tells whether a row leaves a cell empty that `other` fills. */
  hasGaps(cells: readonly Cell[], other: readonly Cell[]): boolean {
    return other.some((cell, at) => textOf(cell) !== "" && textOf(cells[at]) === "");
  }

  hasSameDetails(cells: readonly Cell[], other: readonly Cell[]): boolean {
    const isSame = (at: number): boolean => textOf(cells[at]) === "" || cells[at] === other[at];
    return this.#details.length > 0 && !this.isBare(other) && this.#details.every(isSame);
  }

  /** Tells whether two rows are named in different ways, or not at all. */
  differInLabel(one: readonly Cell[], other: readonly Cell[]): boolean {
    const outline = (cells: readonly Cell[]): string =>
      this.#labels.map((at) => textOf(cells[at]).replace(/\d+/g, "0").replace(/\p{L}/gu, "a")).join();
    return this.#labels.length === 0 || outline(one) !== outline(other);
  }
}
