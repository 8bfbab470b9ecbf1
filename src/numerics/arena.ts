// Memory that WebAssembly can reach, for the columns of one valuation at a time.
import type { Column } from "./columns.js";
import { SIMD_CODE } from "./simd-code.js";

/** Pages of 64 kB. Those that are never touched take no memory. */
const PAGES = 4096;
/** No column starts at 0, so that an address is never false. */
const FIRST_ADDRESS = 16;

type Loop = (...addressesThenBytesThenK: number[]) => number;
type Name =
  "fill" | "copy" | "scale" | "multiply" | "larger" | "multiplySum" | "remaining" | "addProduct" | "addInto" | "total";

/** The part of WebAssembly's interface that is used here. */
interface Runtime {
  Memory: new (size: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Record<Name, Loop> };
}

/** Filled when the arena is first taken. Only a column with an address may be given to these. */
export const simd = {} as Record<Name, Loop>;

let memory: ArrayBuffer | undefined;
let [tenant, next]: [object | undefined, number] = [undefined, FIRST_ADDRESS];
let isBusy = false;

function start(): ArrayBuffer {
  try {
    const { Memory, Module, Instance } = (globalThis as unknown as { WebAssembly: Runtime }).WebAssembly;
    const own = new Memory({ initial: PAGES, maximum: PAGES });
    const code = Uint8Array.from(atob(SIMD_CODE), (character) => character.charCodeAt(0));
    Object.assign(simd, new Instance(new Module(code), { arena: { memory: own } }).exports);
    return own.buffer;
  } catch {
    // With no WebAssembly, or no address space for it, the plain loops give the same bits.
    return new ArrayBuffer(0);
  }
}

/**
 * Runs `work`, which must not pause. It is told whether the arena still has the taker's columns, has been cleared for
 * them, or is in use further up the stack, as when a strategy projects in the middle of a path.
 */
export function withArena<Result>(taker: object, work: (state: "kept" | "cleared" | "busy") => Result): Result {
  if (isBusy) return work("busy");
  memory ??= start();
  const isKept = tenant === taker;
  if (!isKept) [tenant, next] = [taker, FIRST_ADDRESS];
  isBusy = true;
  try {
    return work(isKept ? "kept" : "cleared");
  } finally {
    isBusy = false;
  }
}

/** A column of zeros: in the arena, or an ordinary one if that is full. */
export function arenaColumn(length: number): Column {
  if (!memory || next + 8 * length > memory.byteLength) return new Float64Array(length);
  const column = Object.assign(new Float64Array(memory, next, length).fill(0), { address: next });
  next += 16 * Math.ceil(length / 2);
  return column;
}

/** Plain data, with each of its columns copied into the arena. Lists are shared, not copied. */
export function inArena<Data extends object>(data: Data): Data {
  const entries = Object.entries(data).map(([key, value]: [string, unknown]) => {
    if (!(value instanceof Float64Array)) {
      const isRecord =
        typeof value === "object" && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value);
      return [key, isRecord ? inArena(value) : value];
    }
    const column = arenaColumn(value.length);
    column.set(value);
    return [key, column];
  });
  return Object.fromEntries(entries) as Data;
}
