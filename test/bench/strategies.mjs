import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fund } from "./funds.mjs";
import { atMost, inTurn, value } from "./measure.mjs";

const COPY = `import { defineStrategy, rate, z } from "fairpath";
export default defineStrategy({
  kind: "crediting",
  name: "copy",
  parameters: z.object({ share: rate, margin: rate }),
  decide: (view, { share, margin }) => ({ rate: share * view.bookYield - margin }),
});`;

function crediting(name, choice) {
  const file = join(dirname(fund(1000)), `${name}.yaml`);
  writeFileSync(file, `extends: scenario.yaml\nstrategies: { crediting: ${choice} }`);
  return file;
}

export default function strategies() {
  writeFileSync(join(dirname(fund(1000)), "copy.ts"), COPY);
  const { builtIn, plugIn, french } = inTurn({
    builtIn: () => value(fund(1000), 20_000),
    plugIn: () => value(crediting("copy", "{ use: ./copy.ts, share: 90%, margin: 0.4% }"), 20_000),
    french: () => value(crediting("french", "{ use: french }"), 20_000),
  });
  atMost("a plug-in copy of book-yield against the built-in", plugIn.seconds / builtIn.seconds, 1.3);
  atMost("french against book-yield", french.seconds / builtIn.seconds, 2);
}
