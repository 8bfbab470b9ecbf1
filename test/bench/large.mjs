// Large inputs, beside the first release. The release is slow on them, so it is measured once.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import writeWorkbook from "write-excel-file/node";
import { fund, WORK } from "./funds.mjs";
import { atMost, CLI, inTurn, measureNode, node, show } from "./measure.mjs";
import { buildRelease, RELEASE } from "./release.mjs";

function compareWithRelease(name, now, then, most) {
  show(name, now.seconds, "s");
  show("its peak memory", now.megabytes, "MB");
  if (most.time) atMost(`its time against ${RELEASE}`, now.seconds / then.seconds, most.time);
  atMost(`its peak memory against ${RELEASE}`, now.megabytes / then.megabytes, most.memory);
}

function measureManyCohorts(released) {
  const scenario = fund(200_000, 500, 2_000_000);
  const check = (cli) => node(cli, "check", scenario, "--json");
  const { now } = inTurn({ now: () => check(CLI) });
  const name = `check, 200,000 policies in ${JSON.parse(now.stdout).cohorts.toLocaleString("en")} cohorts`;
  compareWithRelease(name, now, check(released), { time: 0.5, memory: 1 });
}

/** Every row has a guarantee of its own, and the limit for 100 periods is 250,000 cohorts. */
function measureRefusal(released) {
  const file = join(WORK, "guarantees.csv");
  const rows = Array.from({ length: 260_000 }, (_, i) => `savings,50,F,1000,${(i / 1e7).toFixed(7)}`);
  writeFileSync(file, ["product,age,sex,reserve,guarantee", ...rows].join("\n"));
  function refuse(cli) {
    const args = [cli, "check", fund(1000), "--set", `policies=${file}`, "--set", "horizon=100"];
    const refused = measureNode(args, { exitCode: 2 });
    if (!refused.stderr.includes("250,000 cohorts")) throw new Error(`It was refused otherwise:\n${refused.stderr}`);
    return refused;
  }
  const { now } = inTurn({ now: () => refuse(CLI) });
  compareWithRelease("refusing a fund past 250,000 cohorts", now, refuse(released), { time: 0.5, memory: 0.5 });
}

/** `run` writes its folder with or without `--json`, so this takes in all three forms of its output but the short text. */
function measureRunByPolicy(released) {
  const out = join(WORK, "run-by-policy");
  function run(cli) {
    const args = [cli, "run", fund(20_000), "--set", "groupBy=[id]", "--json", "--out", out];
    const measured = measureNode(args, { stdout: "ignore" });
    rmSync(out, { recursive: true });
    return measured;
  }
  compareWithRelease("run, 20,000 policies by id, with --json and --out", run(CLI), run(released), { memory: 0.5 });
}

/** Each pair of rows shares a merged cell, in a column that is not read. */
async function writeMergedSheet(rows) {
  const file = join(WORK, `merged-${rows}.xlsx`);
  const data = Array.from({ length: rows }, (_, i) => [
    "savings",
    50,
    "F",
    1000,
    i % 2 ? null : { value: "x", rowSpan: 2 },
  ]);
  writeFileSync(file, await writeWorkbook([["product", "age", "sex", "reserve", "note"], ...data]).toBuffer());
  return () => node(CLI, "check", fund(1000), "--json", "--set", `policies=${file}`);
}

async function measureMergedCells() {
  const { few, fourfold } = inTurn({ few: await writeMergedSheet(20_000), fourfold: await writeMergedSheet(80_000) });
  show("check, a sheet with 40,000 merged cells", fourfold.seconds, "s");
  atMost("its time against a quarter of that sheet", fourfold.seconds / few.seconds, 4.8);
}

export default async function large() {
  const released = buildRelease();
  measureManyCohorts(released);
  measureRefusal(released);
  measureRunByPolicy(released);
  await measureMergedCells();
}
