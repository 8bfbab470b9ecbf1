// Writes one file, without overwriting what must be kept.
import { randomUUID } from "node:crypto";
import {
  appendFileSync,
  closeSync,
  fsync,
  lstatSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { unlessRefused } from "../../inputs/disk.js";
import { refusal } from "../../inputs/faults.js";
import { describeSystemError } from "../../inputs/files.js";

const WRITE_CHARACTERS = 1 << 18;

/** It writes before it returns, so a producer can never run ahead of the disk. */
export type Append = (piece: string) => void;
export type Producer<Result> = (append: Append) => Promise<Result> | Result;

export interface Overwriting {
  readonly force: boolean;
  /** Files that are never overwritten. */
  readonly inputs: readonly string[];
}

const findRealPath = (file: string): string | undefined => unlessRefused(() => realpathSync.native(file));

export function checkFree(folder: string, names: readonly string[], { force, inputs }: Overwriting): void {
  const kept = inputs.map((input) => findRealPath(input) ?? input);
  for (const name of names) {
    const file = join(folder, name);
    const found = unlessRefused(() => lstatSync(file, { throwIfNoEntry: false }));
    if (!found) continue;
    if (kept.includes(findRealPath(file) ?? "")) throw refusal({ file }, "is one of the inputs. Name another folder.");
    if (found.isDirectory())
      throw refusal({ file }, "is a folder, where a file is to be written. Name another folder.");
    if (!force)
      throw refusal({ file: folder }, `already holds ${name}. Name another folder, or add --force to overwrite.`);
  }
}

export function cannotWrite(file: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof Error && "syscall" in error
      ? refusal({ file }, `cannot be written: ${describeSystemError(error)}.`)
      : error;
  };
}

/** Does work on a file or a folder. If the operating system refuses it, the error says that in plain words. */
export function writeOrRefuse<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return cannotWrite(file)(error);
  }
}

/** Makes the folder if it is missing, and tells whether it was. */
export function ensureFolder(folder: string): boolean {
  if (unlessRefused(() => statSync(folder))?.isDirectory() === false)
    throw refusal({ file: folder }, "is a file, not a folder. Name another folder.");
  return writeOrRefuse(folder, () => mkdirSync(folder, { recursive: true })) !== undefined;
}

export async function streamToFile<Result>(path: string, produce: Producer<Result>): Promise<Result> {
  const file = openSync(path, "wx");
  try {
    let pending = "";
    const result = await produce((piece) => {
      pending += piece;
      if (pending.length < WRITE_CHARACTERS) return;
      appendFileSync(file, pending);
      pending = "";
    });
    appendFileSync(file, pending);
    return result;
  } finally {
    closeSync(file);
  }
}

/** Waits until a file is on the disk, so that a loss of power cannot leave it empty under its final name. */
export async function flushFile(path: string): Promise<void> {
  // Only Windows needs the right to write for this. Elsewhere the user's settings may have made the new file read-only.
  const file = openSync(path, process.platform === "win32" ? "r+" : "r");
  await promisify(fsync)(file).finally(() => closeSync(file));
}

/** Writes a file that gets its name only once it is complete. It takes no lock, so others may be written beside it. */
export async function writeLoneFile<Result>(
  file: string,
  overwriting: Overwriting,
  produce: Producer<Result>,
): Promise<Result> {
  const folder = dirname(file);
  const name = basename(file);
  const isNew = ensureFolder(folder);
  const draft = join(folder, `.${name}.${randomUUID()}.partial`);
  try {
    checkFree(folder, [name], overwriting);
    const result = await streamToFile(draft, produce);
    await flushFile(draft);
    // Another program may have written the file in the meantime.
    checkFree(folder, [name], overwriting);
    renameSync(draft, file);
    return result;
  } catch (error) {
    unlessRefused(() => rmSync(draft, { force: true }));
    if (isNew) unlessRefused(() => rmdirSync(folder));
    return cannotWrite(file)(error);
  }
}
