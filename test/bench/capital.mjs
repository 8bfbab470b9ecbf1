import { fund } from "./funds.mjs";
import { atMost, fairpath, inTurn, show, value } from "./measure.mjs";

export default function capital() {
  const { one, all } = inTurn({
    one: () => value(fund(1000), 2000),
    all: () => fairpath("capital", fund(1000), "--paths", 2000, "--workers", 1, "--json"),
  });
  const stresses = Object.values(JSON.parse(all.stdout).losses).filter(Boolean).length;
  show(`capital with ${stresses} stresses, 2,000 paths, one worker`, all.seconds, "s");
  atMost("its time over (stresses + 1) valuations", all.seconds / ((stresses + 1) * one.seconds), 1.5);
}
