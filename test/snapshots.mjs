// Records the central path of each example scenario in snapshots/.
import { existsSync, readdirSync } from "node:fs";
import { loadScenario, record } from "../dist/index.js";

for (const name of readdirSync("scenarios").filter((folder) => existsSync(`scenarios/${folder}/scenario.yaml`))) {
  const scenario = await loadScenario(`scenarios/${name}/scenario.yaml`);
  const { trailHash } = await record(scenario, `snapshots/${name}.jsonl`, { force: true });
  console.log(`snapshots/${name}.jsonl ${trailHash}`);
}
