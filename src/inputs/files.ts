import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { ownValue } from "../numerics/records.js";
import { CHUNK_BYTES, readChunks, withPauses } from "./disk.js";
import { counted, type Place, refusal } from "./faults.js";
import { isMapping, type KeyPath, type Source, valueAt } from "./source.js";
import { tuneForFile } from "./start-tuning.js";

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a file of that name is in the way",
  EISDIR: "a folder of that name is in the way",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk is full",
  EFBIG: "the file is too large for the disk",
  ENAMETOOLONG: "the name is too long",
};

/** Says in plain words why the operating system refused. */
export function describeSystemError(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return ownValue(SYSTEM_REASONS, code ?? "") ?? message;
}

function readStatus(path: string, namedAt: Place): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw refusal(namedAt, `cannot read ${path}: ${describeSystemError(error)}.`);
  }
}

/** A file that exists, and is hashed as it is read. */
export class InputFile {
  /** It is known only once the file has been read to its end. */
  sha256 = "";

  private constructor(
    /** The name as the user wrote it. */
    readonly name: string,
    /** The path from the current folder. */
    readonly path: string,
    readonly size: number,
    /** What a file in gzip holds. Its `size` is that of these bytes, and its hash is that of the file as it is stored. */
    private readonly unpacked?: Buffer,
  ) {}

  /** `name` is relative to `folder`. `namedAt` is the place where the user gave it. */
  static async open(name: string, folder: string, namedAt: Place, location?: string): Promise<InputFile> {
    const path = location ?? (isAbsolute(name) ? name : join(folder, name));
    const status = readStatus(path, namedAt);
    if (!status.isFile())
      throw refusal(namedAt, `cannot read ${path}: it is ${status.isDirectory() ? "a folder" : "not a regular file"}.`);
    tuneForFile(status.size);
    const file = new InputFile(name, path, status.size);
    const [start] = file.chunksNow(false);
    if (start?.toString("hex", 0, 3) !== "1f8b08") return file;
    const { stored, unpacked } = await (await import("./gzip.js")).unpackGzip(path);
    const sha256 = createHash("sha256").update(stored).digest("hex");
    return Object.assign(new InputFile(name, path, unpacked.length, unpacked), { sha256 });
  }

  chunks(): AsyncGenerator<Buffer> {
    return withPauses(this.chunksNow());
  }

  /** Reads like `chunks`, but synchronously, for a reader that must look ahead in the middle of a row. */
  *chunksNow(hashes: boolean = true): Generator<Buffer> {
    const { unpacked } = this;
    if (unpacked) {
      for (let at = 0; at < unpacked.length; at += CHUNK_BYTES) yield unpacked.subarray(at, at + CHUNK_BYTES);
      return;
    }
    const hash = hashes ? createHash("sha256") : undefined;
    try {
      for (const chunk of readChunks(this.path)) {
        hash?.update(chunk);
        yield chunk;
      }
    } catch (error) {
      throw refusal({ file: this.path }, `cannot be read: ${describeSystemError(error)}.`);
    }
    if (hash) this.sha256 = hash.digest("hex");
  }

  /** Gives the file's last bytes, without reading those before them. */
  readEnd(mostBytes: number): Buffer {
    if (this.unpacked) return this.unpacked.subarray(-mostBytes);
    const end = Buffer.allocUnsafe(mostBytes);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(this.path, "r");
      return end.subarray(0, readSync(descriptor, end, { position: Math.max(this.size - mostBytes, 0) }));
    } catch (error) {
      throw refusal({ file: this.path }, `cannot be read: ${describeSystemError(error)}.`);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  checkSize(mostBytes: number): void {
    if (this.size <= mostBytes) return;
    throw refusal(
      { file: this.path },
      `has ${counted(this.size, "byte")}. The limit is ${counted(mostBytes, "byte")}.`,
    );
  }

  async bytes(mostBytes: number): Promise<Buffer> {
    this.checkSize(mostBytes);
    const chunks: Buffer[] = [];
    for await (const chunk of this.chunks()) chunks.push(chunk);
    return Buffer.concat(chunks);
  }
}

/** The files that one scenario names. */
export class InputFiles {
  readonly #source: Source;
  readonly #opened = new Map<string, InputFile>();

  /** `bases` are the files that the scenario extends. */
  constructor(source: Source, bases: readonly InputFile[] = []) {
    this.#source = source;
    for (const file of bases) this.#opened.set(resolve(file.path), file);
  }

  get all(): InputFile[] {
    return [...this.#opened.values()];
  }

  /** Gives the key under which a table's file is named. */
  findNameKey(path: KeyPath): KeyPath {
    return isMapping(valueAt(this.#source.value, path)) ? [...path, "file"] : path;
  }

  /** `path` is the key in the scenario that names the file. `location` says where the file is, if its name does not. */
  async open(name: string, path: KeyPath, location?: string): Promise<InputFile> {
    const at = this.findNameKey(path);
    const folder = this.#source.folderOf(at);
    const key = resolve(folder, location ?? name);
    const file = this.#opened.get(key) ?? (await InputFile.open(name, folder, this.#source.placeOf(at), location));
    this.#opened.set(key, file);
    return file;
  }
}
