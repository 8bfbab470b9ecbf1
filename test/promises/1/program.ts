import {
  capital,
  compare,
  explain,
  InputError,
  loadScenario,
  project,
  replay,
  run,
  snapshotAt,
  solve,
  summarize,
  type Valuation,
  value,
  verify,
} from "fairpath";

const scenario = await loadScenario("scenario.yaml");
const variant = await loadScenario("scenario.yaml", { set: { "strategies.crediting.share": "95%" } });
const valuation: Valuation = await value(scenario, { paths: 200, seed: 7, workers: 2 });

const declared: number[] = [];
project(scenario, { path: 2, seed: 7 }).subscribe(({ events }) => {
  for (const event of events) if (event.type === "RatesDeclared") declared.push(event.rate[0]);
});

const refusal: unknown = await loadScenario("scenario.yaml", { set: { horizon: 0 } }).catch((error: unknown) => error);

console.log(
  JSON.stringify({
    summary: summarize(scenario),
    run: await run(scenario, { path: 2, seed: 7 }),
    declared,
    valuation,
    comparison: await compare([scenario, variant], { paths: 50, names: ["today", "more"] }),
    capital: await capital(scenario, { paths: 20, regime: "both" }),
    study: await solve("study.yaml"),
    replayed: await replay("trail.jsonl"),
    verification: await verify("trail.jsonl", { scenario }),
    snapshot: await snapshotAt("trail.jsonl", 3),
    explanation: await explain("trail.jsonl", "credited", { at: 2 }),
    refusedField: refusal instanceof InputError && refusal.faults[0].field,
  }),
);
