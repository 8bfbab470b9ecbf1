// The policies can come from a list of files, and a file's name can be a pattern such as `points/*.rpt`.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { unlessRefused } from "../../disk.js";
import { quote } from "../../faults.js";
import type { Reading } from "../../reading.js";
import type { KeyPath } from "../../source.js";
import { isFileList, type Table, type TableFile } from "../schema/tables.js";

export const POLICIES: KeyPath = ["policies"];
export const NEW_POLICIES: KeyPath = ["newBusiness", "policies"];

/** One table of policies, with the key that gives it. */
export interface PolicyTable {
  readonly path: KeyPath;
  readonly table: Table;
  /** The name of its file without the ending, if it is one of several. */
  readonly stem?: string;
}

/** A scenario that was written on Windows has backslashes between its folders. */
const withSlashes = (name: string): string => name.replaceAll("\\", "/");

/** Tells whether a file has the name, or fits the pattern. In the last part of a pattern, `*` is any text and `?` one character. */
export function fitsPattern(givenName: string, givenPattern: string): boolean {
  const name = withSlashes(givenName);
  const pattern = withSlashes(givenPattern);
  const escaped = basename(pattern).replace(/[.+^${}()|[\]\\]/g, "\\$&");
  const fits = new RegExp(`^${escaped.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "i");
  return name === pattern || (/[*?]/.test(pattern) && dirname(name) === dirname(pattern) && fits.test(basename(name)));
}

/** Finds the product that a file is named after. The letter case matters only if two products differ in nothing else. */
export function findProductOf(stem: string, products: readonly string[]): string | undefined {
  const fitting = products.filter((name) => name.toLowerCase() === stem.toLowerCase());
  return fitting.length === 1 ? fitting[0] : fitting.find((name) => name === stem);
}

export function listFileEntries(policies: unknown): TableFile[] {
  if (isFileList(policies)) return policies as TableFile[];
  return typeof policies === "object" && policies !== null && "file" in policies ? [policies as TableFile] : [];
}

function expand({ source, files, findings }: Reading, path: KeyPath, given: string): string[] {
  const key = files.findNameKey(path);
  if (existsSync(resolve(source.folderOf(key), given))) return [given];
  const pattern = withSlashes(given);
  const whole = resolve(source.folderOf(key), pattern);
  if (!/[*?]/.test(pattern) || existsSync(whole)) return [pattern];
  const folder = pattern.slice(0, pattern.length - basename(pattern).length);
  // Hidden files, and those by which Excel locks a workbook, are no tables.
  const names = (unlessRefused(() => readdirSync(dirname(whole))) ?? []).filter((name) => !/^(\.|~\$)/.test(name));
  const fitting = names
    .sort()
    .map((name) => folder + name)
    .filter((name) => fitsPattern(name, pattern));
  if (fitting.length === 0)
    findings.refuse(
      source.placeOf(key),
      `no file fits ${quote(pattern)}. Only the last part of a name can have * or ?`,
    );
  return fitting;
}

export function listPolicyTables(reading: Reading, policies: Table, key: KeyPath): PolicyTable[] {
  const entries = listFileEntries(policies);
  if (entries.length === 0) return [{ path: key, table: policies }];
  const tables: PolicyTable[] = [];
  const seen = new Set<string>();
  for (const [i, entry] of entries.entries()) {
    const path = isFileList(policies) ? [...key, i] : key;
    for (const file of expand(reading, path, entry.file)) {
      const { sheet, table, where } = entry;
      const rows = JSON.stringify([resolve(file), sheet, table, where]);
      if (seen.has(rows))
        reading.findings.refuse(
          reading.source.placeOf(path),
          `gives ${file} a second time, so its policies would count twice`,
        );
      seen.add(rows);
      const isOneOfSeveral = isFileList(policies) || withSlashes(file) !== withSlashes(entry.file);
      tables.push({
        path,
        table: { ...entry, file },
        stem: isOneOfSeveral ? basename(file).replace(/\..*$/, "") : undefined,
      });
    }
  }
  return tables;
}
