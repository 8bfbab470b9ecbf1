import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Jiti } from "jiti";
import { type Strategy, STRATEGY_KINDS } from "../../engine/strategy.js";
import { DERIVATIVE_TYPES, kindNumber } from "../../model/assets/derivatives/instruments.js";
import { isWithin } from "../../model/decisions.js";
import { loadLibrary } from "../library.js";
import { isMapping } from "../source.js";
import { guardExit } from "./exit-guard.js";

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.{1,2}\/[^"']+)["']/g;
const HOOKS = ["prepare", "atMaturity", "atSettlement", "afterTrades"];

async function createLoader(from: string): Promise<Jiti> {
  const fairpath = await loadLibrary();
  const { createJiti } = await import("jiti");
  // Nothing is cached, so a plug-in that was edited is never run in its old form under its new hash.
  return createJiti(from, {
    virtualModules: { fairpath },
    interopDefault: false,
    moduleCache: false,
    fsCache: false,
    tryNative: false,
  });
}

export function isPath(name: string): boolean {
  return /^(\.{1,2})?[/\\]|^[a-z]:[/\\]|\.[cm]?[jt]s$/i.test(name);
}

/** Finds the main file of an installed package, as seen from `folder`. */
export async function findPackageFile(name: string, folder: string): Promise<string | undefined> {
  const { createJiti } = await import("jiti");
  const url = createJiti(join(resolve(folder), "scenario")).esmResolve(name, { try: true });
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

/** Lists the files that a plug-in imports by a relative path, directly or indirectly. */
export async function listImportedFiles(file: string): Promise<string[]> {
  const jiti = await createLoader(resolve(file));
  const found = new Set([resolve(file)]);
  for (const importer of found) {
    for (const [, name] of readFileSync(importer, "utf8").matchAll(RELATIVE_IMPORT)) {
      const url = jiti.esmResolve(name, { try: true, parentURL: pathToFileURL(importer) });
      if (url?.startsWith("file:")) found.add(fileURLToPath(url));
    }
  }
  return [...found].slice(1);
}

function isInstrument(value: unknown): boolean {
  if (!isMapping(value)) return false;
  const { type, index = "", volatility = 0 } = value;
  return kindNumber(type) >= 0 && typeof index === "string" && isWithin(volatility as number, 0, 5);
}

/** Says why a value is not a strategy, if it is not one. */
export function findStrategyFault(value: unknown): string | undefined {
  if (!isMapping(value)) return "is not a strategy. End the file with: export default defineStrategy({ … })";
  const { kind, name, parameters, columns } = value;
  if (!STRATEGY_KINDS.some((one) => one === kind)) return `needs a kind: one of ${STRATEGY_KINDS.join(", ")}`;
  if (typeof name !== "string" || name === "") return "needs a name";
  if (parameters !== undefined && typeof (parameters as { safeParse?: unknown }).safeParse !== "function")
    return "needs its parameters as z.object({ … })";
  if (columns !== undefined && !(Array.isArray(columns) && columns.every((column) => typeof column === "string")))
    return "needs its columns as a list of names";
  const broken = ["decide", ...HOOKS.filter((hook) => value[hook] !== undefined)].find(
    (hook) => typeof value[hook] !== "function",
  );
  if (broken) return `needs ${broken} to be a function`;
  if (value.provisions !== undefined && !isMapping(value.provisions)) return "needs its provisions as terms by name";
  const { instruments = [] } = value;
  if (!(Array.isArray(instruments) && instruments.every(isInstrument)))
    return `needs its instruments as a list such as [{ type: "cap" }]. The types are ${DERIVATIVE_TYPES.join(", ")}`;
  if (instruments.length > 0 && kind !== "investment")
    return "has instruments, which only a strategy for investment can have";
  const ofCrediting = [...HOOKS.slice(1), "provisions"];
  const misplaced = kind === "crediting" ? undefined : ofCrediting.find((key) => value[key] !== undefined);
  return misplaced && `has ${misplaced}, which only a strategy for crediting can have`;
}

/** Runs a plug-in's file, in TypeScript or JavaScript, and gives what it exports. Its errors can be shown as they are. */
export async function importDefault(file: string): Promise<unknown> {
  const filename = resolve(file);
  guardExit([filename, ...(await listImportedFiles(filename))]);
  const loader = await createLoader(filename);
  let exported: unknown;
  try {
    exported = await loader.evalModule(readFileSync(filename, "utf8"), {
      filename,
      async: true,
      forceTranspile: true,
    });
  } catch (cause) {
    const [reason] = (cause instanceof Error ? cause.message : String(cause)).split("\nRequire stack");
    throw new Error(`cannot be loaded: ${reason.replace(/\s+/g, " ").trim()}`, { cause });
  }
  if (!isMapping(exported)) return undefined;
  if ("default" in exported) return exported.default;
  return "kind" in exported || "flows" in exported ? exported : undefined;
}

export async function importPlugIn(file: string): Promise<Strategy> {
  const strategy = await importDefault(file);
  const fault = findStrategyFault(strategy);
  if (fault) throw new Error(fault);
  return strategy as Strategy;
}
