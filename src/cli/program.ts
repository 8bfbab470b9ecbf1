import { Command, InvalidArgumentError } from "commander";
import { VERSION } from "../inputs/version.js";
import type { OutputFlags } from "./output.js";
import type { RunFlags } from "./run.js";
import type { ValueFlags } from "./value.js";

function whole(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, with no separators.");
}

function named(text: string): string {
  if (text !== "") return text;
  throw new InvalidArgumentError("It must not be empty.");
}

/** The commands and their flags. Each command's module is loaded only when it runs, which keeps the start quick. */
export function program(): Command {
  const fairpath = new Command("fairpath")
    .description("Projects and values participating life insurance funds.")
    .version(VERSION)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();

  function command(usage: string, description: string, example: string): Command {
    return fairpath
      .command(usage)
      .description(description)
      .option("--json", "print the result as one JSON value")
      .addHelpText("after", `\nExample:\n  fairpath ${example}`);
  }

  command("init", "write a working scenario with its tables", "init my-fund")
    .argument("[folder]", "where to write them", named, ".")
    .action(async (folder: string, flags: OutputFlags) => (await import("./init.js")).init(folder, flags));

  command("check <scenario>", "validate a scenario, and show what was read", "check scenario.yaml").action(
    async (file: string, flags: OutputFlags) => (await import("./check.js")).check(file, flags),
  );

  command("run <scenario>", "project the fund along one market path", "run scenario.yaml --path 7 --out results")
    .option("--path <n>", "follow path n of market.model, from 1 (default: the central path)", whole)
    .option("--seed <s>", "the seed of that path (default: 1)", whole)
    .option("--out <folder>", "where to write the results (default: a new folder under runs/)", named)
    .option("--force", "overwrite a run that is in that folder")
    .action(async (file: string, flags: RunFlags) => (await import("./run.js")).run(file, flags));

  command("value <scenario>", "value the fund over many market paths", "value scenario.yaml --paths 50000")
    .option("--paths <n>", "how many paths (default: 10000, or all those of a file)", whole)
    .option("--seed <s>", "the seed of the paths (default: 1)", whole)
    .option("--workers <n>", "how many threads (default: one for each core)", whole)
    .action(async (file: string, flags: ValueFlags) => (await import("./value.js")).value(file, flags));

  return fairpath;
}
