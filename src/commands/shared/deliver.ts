import type { KeyObject } from "node:crypto";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { readIfFile } from "../../inputs/disk.js";
import { refusal } from "../../inputs/faults.js";
import { type About, buildAboutTable } from "../../reports/about.js";
import { createMoney, type Money } from "../../reports/format.js";
import { renderPage } from "../../reports/html/page.js";
import type { Report } from "../../reports/html/report.js";
import { streamJson } from "../../reports/json.js";
import type { Drafts } from "../../reports/output/drafts.js";
import { OutputFolder } from "../../reports/output/output-folder.js";
import { streamCsv } from "../../reports/tables/csv.js";
import type { Table } from "../../reports/tables/table.js";
import { buildManifest, MANIFEST_FILE } from "../../trail/format/manifest.js";
import { readKey } from "../../trail/format/signature.js";
import { draftNews, runInterruptibly } from "./interruption.js";
import { type OutputFlags, print, tell, warn } from "./output.js";

export interface OutFlags extends OutputFlags {
  readonly out?: string;
  readonly force?: boolean;
  readonly excel?: boolean;
  readonly open?: boolean;
  /** A PEM file with the Ed25519 private key that signs the manifest. */
  readonly sign?: string;
}

export interface Plan {
  readonly command: string;
  /** Files that must not be overwritten. */
  readonly inputs: readonly string[];
  /** Files of its own that the command may write. */
  readonly files?: readonly string[];
  /** Whether the command writes files even if no folder is named. */
  readonly mustWrite?: boolean;
}

/** A command's results, in each of their forms. */
export interface Delivery {
  readonly results: object;
  about(): Promise<About> | About;
  text(): Promise<string> | string;
  tables(): readonly Table[];
  /** These are tables that only the workbook has. */
  sheets?(): readonly Table[];
  report?(money: Money): Promise<Report> | Report;
}

const REPORT = "report.html";
const WORKBOOK = "results.xlsx";
const FILES = ["results.json", REPORT, "about.csv", WORKBOOK, MANIFEST_FILE];

/**
 * Lists the files that the command wrote to the folder before.
 * It refuses a folder that holds another command's results, as the two sets of files would be taken for one result.
 */
function listEarlierFiles(folder: string, command: string): string[] {
  const about = readIfFile(join(folder, "about.csv"));
  const earlier = /^command,([^,\n]+)/m.exec(about)?.[1] ?? command;
  if (earlier !== command) throw refusal({ file: folder }, `holds the results of ${earlier}. Name another folder.`);
  return /^files,([^,\n]+)/m.exec(about)?.[1].split(" ") ?? [];
}

async function write(
  folder: OutputFolder,
  command: string,
  flags: OutFlags,
  delivery: Delivery,
  key: KeyObject | undefined,
): Promise<void> {
  const about = await delivery.about();
  const all = delivery.tables();
  const csvFiles = (some: readonly Table[]): string[] => some.map(({ name }) => `${name}.csv`);
  folder.claim(csvFiles(all));
  const tables = all.filter(({ header }) => header.length > 0);
  const files = [
    ...folder.written,
    ...csvFiles(tables),
    ...(delivery.report ? [REPORT] : []),
    ...(flags.excel ? [WORKBOOK] : []),
    MANIFEST_FILE,
  ];
  tables.push(buildAboutTable(command, { ...about, facts: { ...about.facts, files: files.join(" ") } }));
  await folder.write("results.json", streamJson(delivery.results));
  for (const table of tables) await folder.write(`${table.name}.csv`, streamCsv(table));
  if (delivery.report)
    await folder.write(REPORT, [renderPage(command, await delivery.report(createMoney(about.basis?.currency)), about)]);
  if (flags.excel) {
    const { buildWorkbook } = await import("./workbooks.js");
    const sheets = [...tables, ...(delivery.sheets?.() ?? [])];
    await folder.writeBytes(WORKBOOK, await buildWorkbook(command, delivery.results, sheets, about));
  }
  const manifest = buildManifest(command, flags, { inputs: about.inputs, files: await folder.listHashes() }, key);
  await folder.write(MANIFEST_FILE, [JSON.stringify(manifest, undefined, 2), "\n"]);
}

async function openInBrowser(file: string): Promise<void> {
  const { default: open } = await import("open");
  tell(`Opening ${file}`);
  await open(pathToFileURL(file).href).catch((error: Error) =>
    warn([`No browser could be started: ${error.message}.`]),
  );
}

/** Runs a command's work, prints its results and, where a folder is wanted, writes them there. */
export async function deliver(
  { command, inputs, files = [], mustWrite }: Plan,
  flags: OutFlags,
  work: (folder: OutputFolder | undefined, signal: AbortSignal) => Promise<Delivery> | Delivery,
): Promise<void> {
  function inspect(drafts: Drafts, wasRepaired: boolean): string[] {
    draftNews.emit("drafts", drafts);
    if (wasRepaired) warn([`${drafts.folder} was left incomplete, and has been put back as it was before that.`]);
    return listEarlierFiles(drafts.folder, command);
  }
  const writes = mustWrite || flags.out !== undefined || flags.excel || flags.open || flags.sign !== undefined;
  const key = flags.sign === undefined ? undefined : await readKey(flags.sign, "private");
  const plan = {
    folder: flags.out,
    names: [...files, ...FILES],
    force: flags.force ?? false,
    inputs: [inputs, flags.sign ?? []].flat(),
    inspect,
  };
  const { delivery, folder } = await runInterruptibly(async (signal) => {
    if (!writes) return { delivery: await work(undefined, signal), folder: undefined };
    return OutputFolder.fill({ ...plan, signal }, async (own) => {
      const done = await work(own, signal);
      await write(own, command, flags, done, key);
      signal.throwIfAborted();
      return { delivery: done, folder: own };
    });
  });
  await print(flags, delivery.results, () => delivery.text());
  if (folder) tell(`Wrote ${folder.written.join(", ")} to ${folder.path}`);
  if (folder?.stale.length) tell(`Removed the earlier ${folder.stale.join(", ")}`);
  if (folder && flags.open) await openInBrowser(resolve(folder.path, REPORT));
}
