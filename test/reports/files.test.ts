import Ajv from "ajv";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { asyncBufferFromFile, parquetReadObjects } from "hyparquet";
import { readSheet } from "read-excel-file/node";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadScenario, run } from "../../src/index.js";
import { CLI, fairpath } from "../support/cli.js";
import { EXAMPLE, folderWith, ROOT } from "../support/folders.js";
import { plainFund } from "../support/funds.js";
import { needs } from "../support/programs.js";

const read = (...path) => readFileSync(join(...path), "utf8");
const example = (name) => join(ROOT, "scenarios", name);

function runWithWorkbook() {
  const policies = ["=1+1", "007", "a\u001b[31m\uffff<b>"].map((id) => ({ id, reserve: 100 }));
  const cwd = folderWith({ "s.json": JSON.stringify(plainFund({ policies, groupBy: ["id"] })) });
  return { cwd, results: JSON.parse(fairpath(cwd, ["run", "s.json", "--out", "o", "--excel", "--json"]).stdout) };
}

test("the workbook has the results, formats, frozen headers and hashes, and text stays text", async () => {
  const { cwd, results } = runWithWorkbook();
  const file = join(cwd, "o/results.xlsx");
  const [header, ...years] = await readSheet(file, "years");
  expect(years.map((row) => row[header.indexOf("reserve")])).toEqual(results.periods.map(({ reserve }) => reserve));
  expect(years[1][header.indexOf("date")]).toEqual(new Date("2026-12-31T00:00Z"));
  const ids = new Set((await readSheet(file, "groups")).map(([id]) => id));
  expect([...ids]).toEqual(["id", "007", "=1+1", "a\\u001b[31m<b>"]);
  expect((await readSheet(file, "about")).flat()).toContain(results.trailHash);
  const parts = unzipSync(readFileSync(file));
  expect(strFromU8(parts["xl/styles.xml"])).toContain("0.000%");
  expect(strFromU8(parts["xl/worksheets/sheet2.xml"])).toContain('state="frozen"');
  expect(read(cwd, "o/groups.csv")).toContain(`"'=1+1"`);
});

test("LibreOffice opens the workbook", (context) => {
  const soffice = needs(context, "soffice");
  const { cwd, results } = runWithWorkbook();
  const filter = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,false,false,-1";
  const profile = `-env:UserInstallation=${pathToFileURL(join(cwd, "profile"))}`;
  spawnSync(soffice, [profile, "--headless", "--convert-to", filter, "o/results.xlsx"], { cwd });
  expect(read(cwd, "results-groups.csv")).toContain("\n=1+1,");
  expect(read(cwd, "results-years.csv")).toContain(`,${(100 * results.periods[1].bookYield).toFixed(3)}%,`);
});

test("Parquet has each path's own periods, whatever the workers", async () => {
  const cwd = folderWith();
  for (const workers of ["1", "2"])
    fairpath(cwd, ["value", EXAMPLE, "--paths", "700", "--workers", workers, "--parquet", "--out", workers]);
  expect(readFileSync(join(cwd, "1/paths.parquet")).equals(readFileSync(join(cwd, "2/paths.parquet")))).toBe(true);
  const rows = await parquetReadObjects({ file: await asyncBufferFromFile(join(cwd, "1/paths.parquet")) });
  expect(rows).toHaveLength(700 * 41);
  const { periods } = await run(await loadScenario(EXAMPLE), { path: 699 });
  expect(rows.filter(({ path }) => path === 699)).toEqual(
    periods.map((figures, period) => ({ ...figures, date: undefined, path: 699, period })),
  );
});

test.each([
  [["check", EXAMPLE], "tables.csv", /^policies,policies.csv,csv/m],
  [["value", EXAMPLE, "--paths", "50"], "summary.csv", /^bestEstimate,\d+\.\d+,\d+\.\d+/m],
  [["compare", EXAMPLE, "--paths", "50", "--set", "horizon=5,6"], "best-estimate.csv", /^horizon=6,\d/m],
  [["replicate", example("sart/scenario.yaml")], "portfolio.csv", /^maturity,held/],
  [["solve", example("vandebroek/study.yaml")], "frontier.csv", /^regime,/],
  [["replay", join(ROOT, "snapshots/sart.jsonl"), "--at", "1"], "bonds-held.csv", /^id,face/],
  [["explain", join(ROOT, "snapshots/sart.jsonl"), "leak"], "explanation.csv", /^1,part,assetsMarket/m],
  [["diff", ...Array(2).fill(join(ROOT, "snapshots/sart.jsonl"))], "summary.csv", /^bestEstimate,.*,0$/m],
])("command %# writes its tables", (args, name, content) => {
  const cwd = folderWith();
  const { stdout, status } = fairpath(cwd, [...args, "--out", "o", "--json", "--excel"]);
  expect(status).toBe(0);
  expect(read(cwd, "o/results.json")).toBe(stdout);
  expect(read(cwd, "o", name)).toMatch(content);
  expect(read(cwd, "o/about.csv")).toMatch(/^input,.*,[0-9a-f]{64}$/m);
});

test("one command never overwrites another's results", () => {
  const cwd = folderWith();
  fairpath(cwd, ["run", EXAMPLE, "--out", "o"]);
  expect(fairpath(cwd, ["check", EXAMPLE, "--out", "o", "--force"]).stderr).toMatch(/holds the results of run/);
});

test.runIf(process.platform === "linux").each([
  ["about.csv", /already holds about.csv/],
  ["RESULTS-INCOMPLETE.txt", /what a repair needs has been removed or changed/],
])("a pipe named %s in the output folder is refused, and not waited for", (name, message) => {
  const cwd = folderWith();
  expect(spawnSync("mkfifo", [join(cwd, name)]).status).toBe(0);
  const { stderr } = spawnSync(process.execPath, [CLI, "run", EXAMPLE, "--out", cwd], {
    timeout: 60_000,
    killSignal: "SIGKILL",
  });
  expect(String(stderr)).toMatch(message);
});

test("the JSON Schemas accept every example, refuse mistakes, and are wired up by init", () => {
  const [scenario, study] = ["scenario", "study"].map((kind) =>
    new Ajv({ strict: false }).compile(JSON.parse(read(ROOT, `dist/${kind}.schema.json`))),
  );
  for (const name of readdirSync(example(""))) {
    for (const [kind, accepts] of Object.entries({ scenario, study })) {
      const file = example(`${name}/${kind}.yaml`);
      if (existsSync(file)) expect(accepts(parse(read(file))), file).toBe(true);
    }
  }
  expect(scenario({ extends: "base.yaml", market: { model: null }, policies: { decimal: "comma" } })).toBe(true);
  for (const wrong of [
    { horizont: 1 },
    { market: { curve: { flatt: 1 } } },
    { strategies: { crediting: { use: "book-yield", shar: 1 } } },
  ])
    expect(scenario(wrong)).toBe(false);
  expect(study({ study: "pareto-refund", contracts: [] })).toBe(false);
  const cwd = folderWith();
  fairpath(cwd, ["init"]);
  expect(JSON.parse(read(cwd, /\$schema=(.*)/.exec(read(cwd, "scenario.yaml"))[1])).title).toBe("Fairpath scenario");
});
