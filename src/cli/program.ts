import { Command, InvalidArgumentError } from "commander";
import { VERSION } from "../inputs/version.js";
import type { CapitalFlags } from "./capital.js";
import type { CompareFlags } from "./compare.js";
import type { ExplainFlags } from "./explain.js";
import type { InitFlags } from "./init.js";
import type { OutFlags } from "./deliver.js";
import type { ReplayFlags } from "./replay.js";
import type { SolveFlags } from "./solve.js";
import type { VerifyFlags } from "./verify.js";
import type { RunFlags } from "./run.js";
import type { ValueFlags } from "./value.js";
import type { WorkerFlags } from "./worker.js";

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
    const own = fairpath.command(usage).description(description).option("--json", "print the result as one JSON value");
    if (!/^(init|replay|diff)/.test(usage)) {
      own.option(
        "--set <key=value>",
        "override a key of the scenario; may be repeated",
        (setting: string, earlier: string[] = []) => [...earlier, setting],
      );
    }
    if (!/^(init|verify)/.test(usage)) {
      own
        .option(
          "--out <folder>",
          `write the results there${usage.startsWith("run") ? " (default: a new folder under runs/)" : ", as JSON and CSV"}`,
          named,
        )
        .option("--force", "overwrite earlier results of this command in that folder")
        .option("--excel", "write them as one Excel workbook too");
    }
    if (!/^(init|verify|check|explain|diff)/.test(usage)) own.option("--open", "open the report in a browser");
    return own.addHelpText("after", `\nExample:\n  fairpath ${example}`);
  }

  function overPaths(usage: string, description: string, example: string): Command {
    return command(usage, description, example)
      .option("--paths <n>", "how many paths (default: 10000, or all those of a file)", whole)
      .option("--seed <s>", "the seed of the paths (default: 1)", whole)
      .option("--workers <n>", "how many threads (default: one for each core)", whole)
      .option("--redis [url]", "send the paths to workers on this Redis (default URL: $FAIRPATH_REDIS_URL)")
      .option("--plain", "average independent paths, with no antithetic pairs or control variates");
  }

  command("init", "write a working scenario with its tables", "init my-fund")
    .argument("[folder]", "where to write them", named, ".")
    .option("--example <name>", "copy this example (default: with-profits)")
    .option("--strategy <kind>", "write a plug-in with its test: crediting, surrender, investment or shareholder")
    .action(async (folder: string, flags: InitFlags) => (await import("./init.js")).init(folder, flags));

  command("check <scenario>", "validate a scenario, and show what was read", "check scenario.yaml").action(
    async (file: string, flags: OutFlags) => (await import("./check.js")).check(file, flags),
  );

  command("run <scenario>", "project the fund along one market path", "run scenario.yaml --path 7 --out results")
    .option("--path <n>", "follow path n of market.model, from 1 (default: the central path)", whole)
    .option("--seed <s>", "the seed of that path (default: 1)", whole)
    .option("--risk-neutral", "leave out the model's drift, as value does")
    .option("--equity-return <rate>", "in place of a path: equities return this rate each year")
    .option("--stress <name>", "under one of capital's stresses, such as interestUp")
    .option("--regime <year>", "the regime of that stress: 2016 or 2027")
    .option("--sign <key>", "sign the trail with an Ed25519 private key, from a PEM file")
    .option("--from <trail>", "fork: go on from a snapshot of this trail")
    .option("--at <time>", "the time of that snapshot, in years or as a date")
    .action(async (file: string, flags: RunFlags) => (await import("./run.js")).run(file, flags));

  overPaths("value <scenario>", "value the fund over many market paths", "value scenario.yaml --paths 50000")
    .option(
      "--precision <share>",
      "stop once the standard error is at most this share of the best estimate, as in 0.01%",
    )
    .option("--resume", "go on with the valuation that was stopped in the folder of --out")
    .option("--weights", "write each path's weight in the estimate")
    .option("--parquet", "write every figure by path and period, as Parquet")
    .action(async (file: string, flags: ValueFlags) => (await import("./value.js")).value(file, flags));

  overPaths(
    "compare <scenarios...>",
    "value variants side by side, on the same paths",
    "compare scenario.yaml --set strategies.crediting.share=85%,90%,95%",
  ).action(async (files: string[], flags: CompareFlags) => (await import("./compare.js")).compare(files, flags));

  overPaths(
    "capital <scenario>",
    "the Solvency II capital requirement, by the standard formula",
    "capital scenario.yaml --regime both",
  )
    .option("--regime <year>", "2016, 2027 or both (default: the one in force at the valuation date)")
    .action(async (file: string, flags: CapitalFlags) => (await import("./capital.js")).capital(file, flags));

  command("replicate <scenario>", "value the fund by its fair replicating portfolio", "replicate scenario.yaml").action(
    async (file: string, flags: OutFlags) => (await import("./replicate.js")).replicate(file, flags),
  );

  command("solve <study>", "solve an optimisation from the papers", "solve study.yaml --out solved").action(
    async (file: string, flags: SolveFlags) => (await import("./solve.js")).solve(file, flags),
  );

  command("replay <trail>", "rebuild a run's results from its trail alone", "replay results/trail.jsonl --at 5")
    .option("--at <time>", "show the whole balance sheet at this time, in years or as a date")
    .action(async (trail: string, flags: ReplayFlags) => (await import("./replay.js")).replay(trail, flags));

  command(
    "verify <trail>",
    "check that a trail is whole and unchanged",
    "verify results/trail.jsonl --scenario scenario.yaml",
  )
    .option("--hash <hash>", "the final hash that run printed")
    .option("--key <key>", "the Ed25519 public key that must have signed it, in a PEM file")
    .option("--scenario <file>", "run this scenario again, and compare")
    .action(async (trail: string, flags: VerifyFlags) => (await import("./verify.js")).verify(trail, flags));

  command(
    "explain <trail> [figure]",
    "follow a figure down to its events",
    "explain results/trail.jsonl credited --at 3",
  )
    .option("--at <time>", 'the end of its period, in years or as a date, or "opening"')
    .option("--year <n>", "in place of --at: the whole of year n, with its steps added up", whole)
    .option("--group <values>", "one group of groupBy: its values, with commas between")
    .option("--all", "show every part, also of long lists")
    .option("--depth <n>", "show only so many levels", whole)
    .option("--policy <id>", "in place of a figure: one policy's account, year by year")
    .option("--scenario <file>", "the scenario that has that policy")
    .action(async (trail: string, figure: string | undefined, flags: ExplainFlags) =>
      (await import("./explain.js")).explain(trail, figure, flags),
    );

  command("diff <a> <b>", "show how trail b differs from trail a", "diff before/trail.jsonl after/trail.jsonl").action(
    async (a: string, b: string, flags: OutFlags) => (await import("./diff.js")).diff(a, b, flags),
  );

  fairpath
    .command("worker")
    .description("value the batches of paths that other commands queue in Redis")
    .option("--redis <url>", "the server (default: $FAIRPATH_REDIS_URL)")
    .option("--workers <n>", "how many threads (default: one for each core)", whole)
    .option(
      "--plug-in <file>",
      "a plug-in that jobs may use; may be repeated",
      (file: string, earlier: string[] = []) => [...earlier, file],
    )
    .addHelpText("after", "\nExample:\n  fairpath worker --redis redis://localhost:6379 --plug-in ./crediting.ts")
    .action(async (flags: WorkerFlags) => (await import("./worker.js")).worker(flags));

  return fairpath;
}
