// Memory that WebAssembly can reach. It holds the columns of one projector at a time.
import type { Column } from "../../numerics/columns.js";
import { obtain } from "../../numerics/maps.js";
import { IMPORTED, type Kernel } from "./kernel-code.js";
import { encodeModule } from "./wasm-binary.js";

const PAGE_BYTES = 65_536;
/**
 * Pages that are never touched take no memory, so even a small fund gets room that most others can reuse.
 * V8 counts them all the same, and four times as many would set off a full garbage collection.
 */
const FEWEST_PAGES = 256;
const MOST_KEPT_KERNELS = 200;

/** The part of WebAssembly's interface that is used here. */
interface Runtime {
  Memory: new (size: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: Kernel } };
}

const runtime = (globalThis as object as { WebAssembly: Runtime }).WebAssembly;

/** Gives a text with one letter for each byte. */
function spell(code: Uint8Array): string {
  let text = "";
  for (let at = 0; at < code.length; at += 4096)
    text += Reflect.apply(String.fromCharCode, null, code.subarray(at, at + 4096)) as string;
  return text;
}

export class Arena {
  tenant: Tenant<unknown> | undefined = undefined;
  readonly #memory: InstanceType<Runtime["Memory"]>;
  /** A stressed fund mostly has the code of its base case, which is then not compiled again. */
  readonly #kernels = new Map<string, Kernel>();
  #next = 0;

  constructor(cells: number) {
    const pages = Math.max(Math.ceil((8 * cells) / PAGE_BYTES), FEWEST_PAGES);
    this.#memory = new runtime.Memory({ initial: pages, maximum: pages });
    // This throws on a processor that has no instructions for pairs of numbers.
    this.compile(encodeModule({ parameters: 0, integers: 0, pairs: 1, imports: [], body: [] }));
  }

  get cells(): number {
    return this.#memory.buffer.byteLength / 8;
  }

  /** Gives the whole arena to a new tenant. */
  clearFor(tenant: Tenant<unknown>): void {
    this.tenant = tenant;
    this.#next = 0;
  }

  /** Gives a column of zeros. It throws if the tenant takes more than it asked for, so no column is ever given twice. */
  allocate(length: number): Column {
    const first = this.#next;
    this.#next += length + (length % 2);
    if (this.#next > (this.tenant?.cells ?? 0))
      throw new RangeError(`The kernels need more than the ${this.tenant?.cells} cells that were set aside for them.`);
    return new Float64Array(this.#memory.buffer, 8 * first, length).fill(0);
  }

  copy(cells: Column): Column {
    const column = this.allocate(cells.length);
    column.set(cells);
    return column;
  }

  copyAll<Tables extends Readonly<Record<keyof Tables, Column>>>(tables: Tables): Tables {
    return Object.fromEntries(
      Object.entries<Column>(tables).map(([name, cells]) => [name, this.copy(cells)]),
    ) as Tables;
  }

  addressOf(column: Column): number {
    if (column.buffer !== this.#memory.buffer) throw new TypeError("A kernel was given a column outside its arena.");
    return column.byteOffset;
  }

  compile(code: Uint8Array): Kernel {
    if (this.#kernels.size >= MOST_KEPT_KERNELS) this.#kernels.clear();
    const host = { ...IMPORTED, memory: this.#memory };
    return obtain(
      this.#kernels,
      spell(code),
      () => new runtime.Instance(new runtime.Module(code), { host }).exports.run,
    );
  }
}

/** There is one arena for each projection that is under way, as a strategy may project in the middle of a path. */
const arenas: (Arena | undefined)[] = [];
let depth = 0;

/** Gives `undefined` without WebAssembly, or without the address space for it. */
function findArena(cells: number): Arena | undefined {
  if (cells <= (arenas[depth]?.cells ?? -1)) return arenas[depth];
  try {
    return (arenas[depth] = new Arena(cells));
  } catch {
    return undefined;
  }
}

/** Keeps something that lives in an arena, and builds it again whenever another tenant has used that arena since. */
export class Tenant<Built> {
  #home: { readonly built: Built; readonly arena: Arena | undefined } | undefined;

  /** `cells` is the most that `build`, and what it builds, will allocate. It must also work without an arena. */
  constructor(
    readonly cells: number,
    private readonly build: (arena: Arena | undefined) => Built,
  ) {}

  /** Runs `work`, which must not pause. */
  use<Result>(work: (built: Built) => Result): Result {
    let home = this.#home;
    if (!home || (home.arena && (home.arena !== arenas[depth] || home.arena.tenant !== this))) {
      const arena = findArena(this.cells);
      arena?.clearFor(this);
      home = this.#home = { built: this.build(arena), arena };
    }
    depth++;
    try {
      return work(home.built);
    } finally {
      depth--;
    }
  }
}
