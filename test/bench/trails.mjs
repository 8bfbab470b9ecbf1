import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fund, WORK } from "./funds.mjs";
import { atMost, fairpath, holds, inTurn, peakMemory, show } from "./measure.mjs";

const run = (scenario, out) => fairpath("run", scenario, "--path", 1, "--out", out, "--force");

function inSteps(steps) {
  const file = fund(1000).replace(".yaml", `-${steps}.yaml`);
  writeFileSync(file, `${readFileSync(fund(1000), "utf8")}stepsPerYear: ${steps}\n`);
  run(file, `steps-${steps}`);
  return `steps-${steps}`;
}

export default function trails() {
  for (const policies of [1000, 100_000]) {
    run(fund(policies), "out");
    const megabytes = statSync(join(WORK, "out/trail.jsonl")).size / 1e6;
    holds(`the trail of ${policies.toLocaleString("en")} policies`, `${megabytes.toFixed(2)} MB`, megabytes < 5, "< 5");
  }
  const [some, tenfold] = [4, 40].map(inSteps);
  const times = inTurn({
    run: () => run(fund(1000), "out"),
    verify: () => fairpath("verify", "out"),
    some: () => fairpath("verify", some),
    tenfold: () => fairpath("verify", tenfold),
  });
  show("run", times.run.seconds, "s");
  atMost("verify against run", times.verify.seconds / times.run.seconds, 1);
  atMost("verify with ten times the events", times.tenfold.seconds / times.some.seconds, 10);
  atMost("its peak memory", peakMemory("verify", tenfold) / peakMemory("verify", some), 1.2);
}
