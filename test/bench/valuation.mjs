import { fund, hasReference } from "./funds.mjs";
import { atLeast, atMost, baseline, fairpath, holds, inTurn, peakMemory, show, showSpread, value } from "./measure.mjs";

export default function valuation() {
  const [small, large] = [fund(1000), fund(100_000)];
  const { numpy, one, two, longOne, longTwo, many, readSmall, readLarge } = inTurn({
    numpy: hasReference ? () => baseline(small, 2000) : undefined,
    one: () => value(small, 20_000),
    two: () => value(small, 20_000, 2),
    longOne: () => value(small, 100_000),
    longTwo: () => value(small, 100_000, 2),
    many: () => value(large, 20_000),
    readSmall: () => fairpath("check", small, "--json"),
    readLarge: () => fairpath("check", large, "--json"),
  });
  show("1,000 policies, 20,000 paths, one worker", one.seconds, "s");
  if (numpy) {
    show("the baseline, a path", 1000 * numpy.seconds, "ms");
    atLeast("speed against the baseline", (20_000 * numpy.seconds) / one.seconds, 6);
    showSpread(numpy, one, 20_000);
  }
  const perPath = (many.seconds - readLarge.seconds) / (one.seconds - readSmall.seconds);
  atMost("a path with 100,000 policies against 1,000, reading aside", perPath, 1.2);
  show("speed of two workers against one, 20,000 paths", one.seconds / two.seconds, "×");
  atLeast("the same at 100,000 paths, where start-up counts for little", longOne.seconds / longTwo.seconds, 1.5);
  showSpread(longOne, longTwo);
  holds(
    "results of two workers and one",
    one.stdout === two.stdout ? "same" : "differ",
    one.stdout === two.stdout,
    "same bits",
  );

  const [few, tenfold] = [20_000, 200_000].map((paths) => peakMemory("value", small, "--paths", paths, "--workers", 2));
  show("peak memory at 20,000 paths, two workers", few, "MB");
  atMost("peak memory at ten times the paths", tenfold / few, 1.2);
}
