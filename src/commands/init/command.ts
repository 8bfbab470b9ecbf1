import { lstatSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { unlessRefused } from "../../inputs/disk.js";
import { quote, refusal } from "../../inputs/faults.js";
import { PACKAGE_FOLDER } from "../../inputs/version.js";
import { escapeControls, quoteArgument } from "../../reports/format.js";
import { OutputFolder } from "../../reports/output/output-folder.js";
import { type OutputFlags, print } from "../shared/output.js";

const EXAMPLES = new URL("scenarios/", PACKAGE_FOLDER);
const SCHEMAS = new URL("dist/", PACKAGE_FOLDER);
const DEFAULT_EXAMPLE = "life-company";

export interface InitFlags extends OutputFlags {
  readonly strategy?: string;
  readonly product?: boolean;
  readonly example?: string;
}

function checkChoice(field: string, choice: string, known: readonly string[]): void {
  if (!known.includes(choice))
    throw refusal({ field }, `${quote(choice)} is not a choice here. The choices are ${known.join(", ")}.`);
}

/** Lists the files to copy from an example, and the next steps to suggest to the user. */
async function plan(
  folder: string,
  { strategy, product, example }: InitFlags,
): Promise<{ from: URL; names: string[]; next: string[] }> {
  const at = (name: string): string => quoteArgument(join(folder, name));
  const planPlugIn = (source: string, name: string, use: string): { from: URL; names: string[]; next: string[] } => ({
    from: new URL(source, EXAMPLES),
    names: [`${name}.ts`, `${name}.test.ts`],
    next: [
      `Name it in a scenario beside it: ${use}`,
      `Test it, with fairpath and vitest installed: npx vitest run ${at(`${name}.test.ts`)}`,
    ],
  });
  if (product) {
    if ((strategy ?? example) !== undefined)
      throw refusal({ field: "--product" }, "cannot be given with --strategy or --example. Run init once for each.");
    const use = "products: { loyal: { type: ./loyalty-bonus.ts, loyalty: { rates: [0, 0, 0, 0, 2%, 0] } } }";
    return planPlugIn("own-contracts/", "loyalty-bonus", use);
  }
  if (strategy !== undefined) {
    checkChoice("--strategy", strategy, ["crediting", "surrender", "investment", "shareholder"]);
    return planPlugIn("plug-ins/", strategy, `strategies: { ${strategy}: { use: ./${strategy}.ts } }`);
  }
  example ??= DEFAULT_EXAMPLE;
  checkChoice("--example", example, await readdir(EXAMPLES));
  const from = new URL(`${example}/`, EXAMPLES);
  const names = (await readdir(from)).filter((name) => /\.(yaml|csv|xlsx|ts)$/.test(name));
  const scenario = at("scenario.yaml");
  const commands = [
    ...(names.includes("study.yaml") ? [`solve ${at("study.yaml")}`] : []),
    ...(names.includes("scenario.yaml") ? ["check", "run", "value"].map((verb) => `${verb} ${scenario}`) : []),
    // These value the company many times over, so a first try takes fewer paths than the default.
    ...(example === DEFAULT_EXAMPLE
      ? [
          `capital ${scenario} --paths 1000 --open`,
          `movement ${at("last-year.yaml")} ${scenario} --paths 1000 --open`,
          `plan ${scenario} --paths 200 --open`,
        ]
      : []),
  ];
  const next = commands.map((command) => `fairpath ${command}`);
  return { from, names, next };
}

export async function init(folder: string, flags: InitFlags): Promise<void> {
  const { from, names: copied, next } = await plan(folder, flags);
  const files = new Map<string, Buffer>();
  for (const name of copied) {
    const bytes = await readFile(new URL(name, from));
    const schema = /^(scenario|study)\.yaml$/.test(name) ? name.replace("yaml", "schema.json") : undefined;
    // An editor with the YAML language server reads this line, and then completes and checks the keys.
    const firstLine = schema ? `# yaml-language-server: $schema=./${schema}\n` : "";
    files.set(name, Buffer.concat([Buffer.from(firstLine), bytes]));
    if (schema) files.set(schema, await readFile(new URL(schema, SCHEMAS)));
  }
  const names = [...files.keys()];
  function inspect(): never[] {
    for (const file of names.map((name) => join(folder, name)))
      if (unlessRefused(() => lstatSync(file))) throw refusal({ file }, "exists already. Name another folder.");
    return [];
  }
  await OutputFolder.fill({ folder, names, force: false, inputs: [], inspect }, async (output) => {
    for (const [name, bytes] of files) await output.writeBytes(name, bytes);
  });
  await print(flags, { folder, files: names }, () =>
    escapeControls([`Wrote ${names.join(", ")} to ${folder}`, "Next:", ...next.map((step) => `  ${step}`)].join("\n")),
  );
}
