import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { hashFile } from "../../trail/format/manifest.js";
import {
  createDrafts,
  discardDrafts,
  type Drafts,
  locateDraft,
  planDrafts,
  publishDrafts,
  repairFolder,
} from "./drafts.js";
import { lockFolder } from "./folder-lock.js";
import {
  cannotWrite,
  checkFree,
  ensureFolder,
  flushFile,
  type Overwriting,
  type Producer,
  streamToFile,
  writeOrRefuse,
} from "./new-file.js";

const RUNS = "runs";
/** A long file is written in parts of this size, so that a signal is heard between them. */
const CHARACTERS_BETWEEN_PAUSES = 1 << 20;
/** Node has this many threads for work on files, so more would only hold more files open. */
const FLUSHES_AT_ONCE = 4;

export interface OutputPlan extends Overwriting {
  /** If no folder is given, a new one is made under `runs/`. */
  readonly folder: string | undefined;
  /** Every file that the command can write. */
  readonly names: readonly string[];
  readonly signal?: AbortSignal;
  /**
   * Is called once the folder is locked and repaired, and may refuse it. It lists the files that the command wrote here
   * last time. Any that it does not write again are removed, as they would mislead.
   */
  inspect(drafts: Drafts, wasRepaired: boolean): readonly string[];
}

function createRunFolder(): string {
  mkdirSync(RUNS, { recursive: true });
  const stamp = new Date().toISOString().slice(0, 19).replace("T", "-").replaceAll(":", "");
  for (let copy = 1; ; copy++) {
    const folder = join(RUNS, copy === 1 ? stamp : `${stamp}-${copy}`);
    try {
      mkdirSync(folder);
      return folder;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  }
}

/** A folder that one command has to itself. Its files get their names only when all of them are complete. */
export class OutputFolder {
  readonly path: string;
  readonly written: string[] = [];
  readonly #names: string[] = [];
  readonly #spent: string[] = [];
  #earlier: readonly string[] = [];

  private constructor(
    private readonly plan: OutputPlan,
    private readonly drafts: Drafts,
  ) {
    this.path = drafts.folder;
  }

  /** Calls `fill` with the folder. If that fails, its files are removed, and any earlier files are left as they were. */
  static async fill<Result>(plan: OutputPlan, fill: (folder: OutputFolder) => Promise<Result>): Promise<Result> {
    const path = plan.folder ?? writeOrRefuse(RUNS, createRunFolder);
    const drafts = planDrafts(path, plan.folder === undefined || ensureFolder(path));
    const unlock = await lockFolder(path).catch(cannotWrite(path));
    try {
      const folder = new OutputFolder(plan, drafts);
      writeOrRefuse(path, () => folder.#open());
      const result = await fill(folder);
      await folder.#publish().catch(cannotWrite(path));
      return result;
    } finally {
      discardDrafts(drafts);
      await unlock();
    }
  }

  get stale(): string[] {
    return this.#names.filter((name) => this.#earlier.includes(name) && !this.written.includes(name));
  }

  /** Adds to the files that the command can write, once it knows their names. */
  claim(names: readonly string[]): void {
    checkFree(this.path, names, this.plan);
    this.#names.push(...names);
  }

  /** Names a working file that is to go when the results arrive, and to stay if they do not. */
  removeOnSuccess(name: string): void {
    this.#spent.push(name);
  }

  /** Gives `produce` the path to write to. Use it for a writer that opens its file by name. */
  async writeAt<Result>(name: string, produce: (file: string) => Promise<Result> | Result): Promise<Result> {
    this.written.push(name);
    try {
      return await produce(locateDraft(this.drafts, name));
    } catch (error) {
      return cannotWrite(join(this.path, name))(error);
    }
  }

  /** Gives the hash of each file that has been written. */
  async listHashes(): Promise<{ name: string; sha256: string }[]> {
    const hashes = [];
    for (const name of this.written) hashes.push({ name, sha256: await hashFile(locateDraft(this.drafts, name)) });
    return hashes;
  }

  writeBytes(name: string, bytes: Uint8Array): Promise<void> {
    return this.writeAt(name, (file) => writeFileSync(file, bytes, { flag: "wx" }));
  }

  write(name: string, pieces: Iterable<string>): Promise<void> {
    return this.writeWith(name, async (append) => {
      let sincePause = 0;
      for (const piece of pieces) {
        append(piece);
        sincePause += piece.length;
        if (sincePause < CHARACTERS_BETWEEN_PAUSES) continue;
        sincePause = 0;
        await setImmediate();
        this.plan.signal?.throwIfAborted();
      }
    });
  }

  writeWith<Result>(name: string, produce: Producer<Result>): Promise<Result> {
    return this.writeAt(name, (draft) => streamToFile(draft, produce));
  }

  #open(): void {
    this.#earlier = this.plan.inspect(this.drafts, repairFolder(this.path));
    this.claim(this.plan.names);
    createDrafts(this.drafts);
  }

  async #flush(): Promise<void> {
    const waiting = [...this.written];
    const flushInTurn = async (): Promise<void> => {
      for (let name = waiting.pop(); name !== undefined; name = waiting.pop())
        await flushFile(locateDraft(this.drafts, name)).catch(cannotWrite(join(this.path, name)));
    };
    await Promise.all(Array.from({ length: FLUSHES_AT_ONCE }, flushInTurn));
  }

  async #publish(): Promise<void> {
    await this.#flush();
    this.plan.signal?.throwIfAborted();
    // A program that takes no lock may have written here in the meantime.
    checkFree(this.path, this.#names, this.plan);
    publishDrafts(this.drafts, this.written, [...this.stale, ...this.#spent]);
  }
}
