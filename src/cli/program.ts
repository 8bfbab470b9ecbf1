import { Command } from "commander";
import { VERSION } from "../inputs/version.js";
import { type FlagSet, JSON_FLAG, named, OUT, repeated, REPORT, SAMPLING, SET, whole, WORKERS } from "./flags.js";

/** A command's module is loaded only when it runs, which keeps the start quick. */
function lazily<Given extends unknown[]>(
  load: () => Promise<(...given: Given) => Promise<void>>,
): (...given: Given) => Promise<void> {
  return async (...given) => (await load())(...given);
}

export function program(): Command {
  const fairpath = new Command("fairpath")
    .description("Projects and values participating life insurance funds.")
    .version(VERSION)
    .addHelpText("after", "\nExample:\n  fairpath init my-fund && fairpath run my-fund/scenario.yaml --open")
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();

  function command(usage: string, description: string, example: string, ...shared: FlagSet[]): Command {
    const own = fairpath
      .command(usage)
      .description(description)
      .addHelpText("after", `\nExample:\n  fairpath ${example}`);
    return shared.reduce((flagged, add) => add(flagged), own);
  }

  command("init", "write a working scenario with its tables", "init my-fund", JSON_FLAG)
    .argument("[folder]", "where to write them", named, ".")
    .option("--example <name>", "copy this example (default: with-profits); a wrong name lists them")
    .option("--strategy <kind>", "write a plug-in with its test: crediting, surrender, investment or shareholder")
    .action(lazily(async () => (await import("./init.js")).init));

  command("check <scenario>", "validate a scenario, and show what was read", "check scenario.yaml", SET, OUT).action(
    lazily(async () => (await import("./check.js")).check),
  );

  command(
    "run <scenario>",
    "project the fund along one market path",
    "run scenario.yaml --path 7 --out results",
    SET,
    REPORT,
  )
    .option("--path <n>", "follow path n of market.model, from 1 (default: the central path)", whole)
    .option("--seed <s>", "the seed of that path (default: 1)", whole)
    .option("--risk-neutral", "leave out the model's drift, as value does")
    .option("--equity-return <rate>", "in place of a path: equities return this rate each year")
    .option("--stress <name>", "under one of capital's stresses, such as interestUp")
    .option("--regime <year>", "the regime of that stress: 2016 or 2027")
    .option("--sign <key>", "sign the trail with an Ed25519 private key, from a PEM file")
    .option("--from <trail>", "fork: go on from a snapshot of this trail")
    .option("--at <time>", "the time of that snapshot, in years or as a date")
    .action(lazily(async () => (await import("./run.js")).run));

  command(
    "value <scenario>",
    "value the fund over many market paths",
    "value scenario.yaml --paths 50000",
    SET,
    SAMPLING,
    REPORT,
  )
    .option(
      "--precision <share>",
      "stop once the standard error is at most this share of the best estimate, as in 0.01%",
    )
    .option("--resume", "go on with the valuation that was stopped in the folder of --out")
    .option("--weights", "write each path's weight in the estimate")
    .option("--parquet", "write every figure by path and period, as Parquet")
    .action(lazily(async () => (await import("./value.js")).value));

  const sweep = "compare scenario.yaml --set strategies.crediting.share=85%,90%,95%";
  command(
    "compare <scenarios...>",
    "value variants side by side, on the same paths",
    sweep,
    SET,
    SAMPLING,
    REPORT,
  ).action(lazily(async () => (await import("./compare.js")).compare));

  command(
    "capital <scenario>",
    "work out the Solvency II capital requirement",
    "capital scenario.yaml --regime both",
    SET,
    SAMPLING,
    REPORT,
  )
    .option("--regime <year>", "2016, 2027 or both (default: the one in force at the valuation date)")
    .action(lazily(async () => (await import("./capital.js")).capital));

  command(
    "replicate <scenario>",
    "value the fund by its fair replicating portfolio",
    "replicate scenario.yaml",
    SET,
    REPORT,
  ).action(lazily(async () => (await import("./replicate.js")).replicate));

  command(
    "solve <study>",
    "solve an optimisation from the papers",
    "solve study.yaml --out solved",
    SET,
    REPORT,
  ).action(lazily(async () => (await import("./solve.js")).solve));

  command("replay <trail>", "rebuild a run's results from its trail alone", "replay results/trail.jsonl --at 5", REPORT)
    .option("--at <time>", "show the whole balance sheet at this time, in years or as a date")
    .action(lazily(async () => (await import("./replay.js")).replay));

  command(
    "verify <trail>",
    "check that a trail is whole and unchanged",
    "verify results --scenario scenario.yaml",
    JSON_FLAG,
    SET,
  )
    .option("--hash <hash>", "the final hash that run printed")
    .option("--key <key>", "the Ed25519 public key that must have signed it, in a PEM file")
    .option("--scenario <file>", "run this scenario again, and compare")
    .action(lazily(async () => (await import("./verify.js")).verify));

  command("explain <trail> [figure]", "follow a figure down to its events", "explain results credited --at 3", SET, OUT)
    .option("--at <time>", 'the end of its period, in years or as a date, or "opening"')
    .option("--year <n>", "in place of --at: the whole of year n, with its steps added up", whole)
    .option("--group <values>", "one group of groupBy: its values, with commas between")
    .option("--all", "show every part, also of long lists")
    .option("--depth <n>", "show only so many levels", whole)
    .option("--policy <id>", "in place of a figure: one policy's account, year by year")
    .option("--scenario <file>", "the scenario that has that policy")
    .action(lazily(async () => (await import("./explain.js")).explain));

  command(
    "diff <a> <b>",
    "show how trail b differs from trail a",
    "diff before/trail.jsonl after/trail.jsonl",
    OUT,
  ).action(lazily(async () => (await import("./diff.js")).diff));

  command(
    "worker",
    "value the paths that other commands queue in Redis",
    "worker --redis redis://localhost:6379",
    WORKERS,
  )
    .option("--redis <url>", "the server (default: $FAIRPATH_REDIS_URL)")
    .option("--plug-in <file>", "a plug-in that jobs may use; may be repeated", repeated)
    .action(lazily(async () => (await import("./worker.js")).worker));

  return fairpath;
}
