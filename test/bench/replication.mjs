import { readFileSync, writeFileSync } from "node:fs";
import { fund } from "./funds.mjs";
import { holds, inTurn, node, show } from "./measure.mjs";
import { parse, stringify } from "yaml";

/** The seconds that a call of the library takes in a new process, once the scenario has been read. */
function timed(file, call) {
  const program = `import * as fairpath from "${new URL("../../dist/index.js", import.meta.url)}";
    const scenario = await fairpath.loadScenario(${JSON.stringify(file)});
    const start = performance.now();
    await fairpath.${call};
    console.log((performance.now() - start) / 1000);`;
  return { seconds: Number(node("--input-type=module", "-e", program).stdout) };
}

export default function replication() {
  const scenario = parse(readFileSync(fund(1000), "utf8"));
  scenario.strategies.surrender = { use: "table" };
  const file = fund(1000).replace(".yaml", "-table.yaml");
  writeFileSync(file, stringify({ ...scenario, accounting: { realisedGains: "unshared" } }));
  const { replicate, value } = inTurn({
    replicate: () => timed(file, "replicate(scenario)"),
    value: () => timed(file, "value(scenario, { paths: 10000, workers: 1 })"),
  });
  show("replication, reading aside", 1000 * replicate.seconds, "ms");
  const share = (100 * replicate.seconds) / value.seconds;
  holds("against a valuation of 10,000 paths", `${share.toFixed(1)} %`, share <= 5, "≤ 5");
}
