// Compiles expressions into a loop over columns, which does two cells at a time. It gives the bits of `evaluate`.
import { constantIn, type Expression, OPERATIONS, type Operator, type Variable } from "../../numerics/expressions.js";
import { obtain } from "../../numerics/maps.js";
import { append, type Bytes, encodeModule, INSTRUCTIONS as op, join } from "./wasm-binary.js";

/** A kernel is called with the bytes of the cells to work through, and the bytes before the two tables' rows. */
export type Kernel = (bytes: number, yearRow: number, periodRow: number) => void;

/** Where a variable's cells are. A table has rows by `year` or by `period`, and a `single` cell serves for all. */
export interface Location {
  readonly address: number;
  readonly layout: "column" | "year" | "period" | "single";
}

/** What is worked out for each cell. All of it reads the columns as they were before. */
export interface LoopBody {
  readonly stores: readonly { readonly address: number; readonly value: Expression }[];
  readonly sums: readonly Expression[];
}

export interface KernelPlan {
  readonly locate: (variable: Variable) => Location;
  readonly body: LoopBody;
  /** A shorter body with the same results, for the cells before `until`, which must be even. */
  readonly shortcut?: LoopBody & { readonly until: number };
  /** Each total adds up some of the sums, given by their places, and is written to the next cell from `address` on. */
  readonly totals: { readonly address: number; readonly sums: readonly (readonly number[])[] };
  /** These are stored last, and once. They read only `single` cells, as those are once the totals have been written. */
  readonly afterwards?: LoopBody["stores"];
}

/** WebAssembly has no instruction for these, so it calls the very functions that `evaluate` does. */
export const IMPORTED = { compound: OPERATIONS.compound, decrement: OPERATIONS.decrement };
const IMPORT_NAMES: readonly string[] = Object.keys(IMPORTED);

// The integer locals. The first three are the parameters, and the last is the byte that the loop has reached.
const BYTES = 0;
const ROW = { year: 1, period: 2 };
const AT = 3;
const FIRST_PAIR = 4;

/** `isElseZero` says that the third operand is 0, so that a mask can take the place of a choice. */
function operate(operator: Operator, [a, b, c]: readonly Bytes[], isElseZero: boolean): Bytes {
  switch (operator) {
    case "plus":
    case "total":
      return join(a, b, op.add);
    case "minus":
      return join(a, b, op.subtract);
    case "times":
      return join(a, b, op.multiply);
    case "over":
      return join(a, b, op.divide);
    case "root":
      return join(a, op.root);
    case "max":
      return join(b, a, op.larger);
    case "min":
      return join(b, a, op.smaller);
    case "ifPositive":
      return join(b, isElseZero ? [] : c, a, op.pair(0), op.isGreater, isElseZero ? op.mask : op.select);
    case "compound":
    case "decrement": {
      const call = op.call(IMPORT_NAMES.indexOf(operator));
      const inLane = (lane: number): Bytes => join(a, op.extract(lane), b, op.extract(lane), call);
      return join(inLane(0), op.duplicate, inLane(1), op.replace(1));
    }
  }
}

function isZero(expression: Expression | undefined): boolean {
  return expression !== undefined && Object.is(constantIn(expression), 0);
}

/** Gives a text that two expressions share only if they have the same bits. `operands` are the locals of its operands. */
function identify(expression: Expression, operands: readonly number[]): string {
  if (expression.operator === "constant") return Object.is(expression.value, -0) ? "-0" : String(expression.value);
  if (expression.operator === "variable") return `variable ${expression.source} ${expression.key}`;
  return `${expression.operator === "total" ? "plus" : expression.operator} ${operands[0]} ${operands[1]} ${operands[2]}`;
}

/** The locals that hold what has been worked out, both by expression and by a text that equal expressions share. */
type Locals = Map<Expression | string, number>;

class KernelWriter {
  readonly #code: number[] = [];
  /** The first pairs hold the sums. */
  #pairs: number;
  /** What is the same for all the cells is worked out once, before the loops. */
  readonly #beforeLoops: Locals = new Map();
  readonly #isSteady = new Map<Expression, boolean>();

  constructor(private readonly plan: KernelPlan) {
    this.#pairs = plan.body.sums.length;
  }

  write(): Uint8Array {
    const { body, shortcut, totals, afterwards = [] } = this.plan;
    const hasShortcut = shortcut && shortcut.until > 0;
    for (const { stores, sums } of hasShortcut ? [shortcut, body] : [body])
      for (const expression of [...stores.map(({ value }) => value), ...sums]) this.#hoist(expression);
    if (hasShortcut) this.#writeLoop(shortcut, 8 * shortcut.until);
    this.#writeLoop(body, undefined);
    // An odd cell may be left at the end.
    this.#emit(op.get(AT), op.get(BYTES), op.isBelow, op.if);
    this.#writeBody(body, true);
    this.#emit(op.end);
    totals.sums.forEach((sums, place) => {
      this.#emit(op.integer(0), op.number(0));
      for (const sum of sums) {
        const lanes = op.get(FIRST_PAIR + sum);
        this.#emit(lanes, op.extract(0), lanes, op.extract(1), op.addNumbers, op.addNumbers);
      }
      this.#emit(op.storeNumber(totals.address + 8 * place));
    });
    const known: Locals = new Map();
    const values = afterwards.map(({ value }) => op.get(this.#compute(value, true, known)));
    afterwards.forEach(({ address }, i) => this.#emit(op.integer(0), values[i], op.storeFirst(address)));
    return encodeModule({
      parameters: 3,
      integers: 1,
      pairs: this.#pairs,
      imports: IMPORT_NAMES,
      body: this.#code,
    });
  }

  #emit(...instructions: Bytes[]): void {
    append(this.#code, instructions);
  }

  /** Works out the parts of an expression that are the same for all the cells, and tells whether the whole of it is. */
  #hoist(expression: Expression): boolean {
    return obtain(this.#isSteady, expression, () => {
      const isSteady =
        expression.operator === "variable"
          ? this.plan.locate(expression).layout === "single"
          : expression.operator === "constant" || expression.operands.map((one) => this.#hoist(one)).every(Boolean);
      if (isSteady) this.#compute(expression, false, this.#beforeLoops);
      return isSteady;
    });
  }

  /** The loop ends when less than a pair is left, or at the byte `until`. */
  #writeLoop(body: LoopBody, until: number | undefined): void {
    this.#emit(op.block, op.loop);
    this.#emit(op.get(AT), op.integer(8), op.addIntegers, op.get(BYTES), op.isNotBelow, op.branchIf(1));
    if (until !== undefined) this.#emit(op.get(AT), op.integer(until), op.isNotBelow, op.branchIf(1));
    this.#writeBody(body, false);
    this.#emit(op.get(AT), op.integer(16), op.addIntegers, op.set(AT), op.branch(0), op.end, op.end);
  }

  #writeBody({ stores, sums }: LoopBody, isOneCell: boolean): void {
    const known = new Map(this.#beforeLoops);
    const values = stores.map(({ value }) => op.get(this.#compute(value, isOneCell, known)));
    sums.forEach((sum, place) => {
      if (constantIn(sum) === 0) return;
      const cells = op.get(this.#compute(sum, isOneCell, known));
      const inRange = isOneCell ? join(cells, op.number(0), op.replace(1)) : cells;
      this.#emit(op.get(FIRST_PAIR + place), inRange, op.add, op.set(FIRST_PAIR + place));
    });
    const store = isOneCell ? op.storeFirst : op.storePair;
    stores.forEach(({ address }, i) => this.#emit(op.get(AT), values[i], store(address)));
  }

  /** Works an expression out into a local, unless an equal one is `known`, and gives that local. */
  #compute(expression: Expression, isOneCell: boolean, known: Locals): number {
    let local = known.get(expression);
    if (local !== undefined) return local;
    const operands =
      "operands" in expression ? expression.operands.map((one) => this.#compute(one, isOneCell, known)) : [];
    const text = identify(expression, operands);
    local = known.get(text);
    if (local === undefined) {
      if (expression.operator === "constant") this.#emit(op.pair(expression.value));
      else if (expression.operator === "variable") this.#load(this.plan.locate(expression), isOneCell);
      else this.#emit(operate(expression.operator, operands.map(op.get), isZero(expression.operands.at(2))));
      known.set(text, (local = FIRST_PAIR + this.#pairs++));
      this.#emit(op.set(local));
    }
    known.set(expression, local);
    return local;
  }

  #load({ address, layout }: Location, isOneCell: boolean): void {
    if (layout === "single") return this.#emit(op.integer(0), op.loadTwice(address));
    this.#emit(op.get(AT));
    if (layout !== "column") this.#emit(op.get(ROW[layout]), op.addIntegers);
    this.#emit(isOneCell ? op.loadFirst(address) : op.loadPair(address));
  }
}

/** Gives the WebAssembly module of a kernel. */
export function writeKernel(plan: KernelPlan): Uint8Array {
  return new KernelWriter(plan).write();
}
