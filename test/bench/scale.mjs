import { EXAMPLE, fund, hasReference } from "./funds.mjs";
import { atLeast, atMost, baseline, CLI, holds, inTurn, show, showSpread, startUp, value } from "./measure.mjs";

export default function scale() {
  const { numpy, large, million, few, paths, bonds } = inTurn({
    numpy: hasReference ? () => baseline(fund(100_000), 40) : undefined,
    large: () => value(fund(100_000), 10_000),
    million: () => value(fund(1_000_000), 10_000),
    few: () => value(fund(1000), 10_000),
    paths: () => value(fund(1000), 100_000),
    bonds: () => value(fund(1000, 5000), 10_000),
  });
  show("100,000 policies, 10,000 paths, one worker", large.seconds, "s");
  if (numpy) {
    atLeast("speed against the baseline", (10_000 * numpy.seconds) / large.seconds, 300);
    showSpread(numpy, large, 10_000);
  }
  show("1,000,000 policies, 10,000 paths, one worker", million.seconds, "s");
  atMost("its time against 100,000", million.seconds / large.seconds, 12);
  holds("its peak memory", `${million.megabytes.toFixed(0)} MB`, million.megabytes < 600, "< 600");
  atMost("the time of ten times the paths", paths.seconds / few.seconds, 12);
  atMost("the time of ten times the bonds", bonds.seconds / few.seconds, 12);

  const { bare, run } = inTurn(
    { bare: () => startUp("-e", "0"), run: () => startUp(CLI, "run", EXAMPLE, "--out", "small", "--force") },
    3,
  );
  show("run on the small example", run.seconds, "s");
  atMost("its time against node -e 0", run.seconds / bare.seconds, 8);
  showSpread(run, bare);
}
