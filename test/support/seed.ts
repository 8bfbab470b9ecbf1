import fc from "fast-check";

// SEED=7 RUNS=500 npm test searches further than the fixed run does.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 2025), numRuns: Number(process.env.RUNS ?? 40) });
