import { lstat, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { refusal } from "../inputs/faults.js";
import { argument, inert } from "../reports/format.js";
import { OutputFolder } from "../audit/output-folder.js";
import { type OutputFlags, print } from "./output.js";

const EXAMPLE = new URL("../../scenarios/with-profits/", import.meta.url);

export async function init(folder: string, flags: OutputFlags): Promise<void> {
  const names = (await readdir(EXAMPLE)).filter((name) => /\.(yaml|csv)$/.test(name));
  for (const file of names.map((name) => join(folder, name))) {
    if (await lstat(file).catch(() => undefined)) throw refusal({ file }, "exists already. Name another folder.");
  }
  await OutputFolder.fill({ folder, names, force: false, inputs: [] }, async (output) => {
    for (const name of names) await output.write(name, [await readFile(new URL(name, EXAMPLE), "utf8")]);
  });
  const scenario = join(folder, "scenario.yaml");
  const next = ["check", "run", "value"].map((command) => `  fairpath ${command} ${argument(scenario)}`);
  await print(flags, { folder, files: names }, () =>
    inert([`Wrote ${names.join(", ")} to ${folder}`, "Next:", ...next].join("\n")),
  );
}
