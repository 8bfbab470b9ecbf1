export { diff, type TrailDifference } from "./audit/diff.js";
export { explain, type ExplainOptions } from "./audit/explain.js";
export type { Explanation } from "./audit/explain/tree.js";
export { explainPolicy, type PolicyAccount } from "./audit/policy-account.js";
export { record, type RecordOptions } from "./audit/record.js";
export { readTrail, type RecordedResults, replay, snapshotAt, type TrailEvent } from "./audit/replay.js";
export { TrailError } from "./audit/trail/trail-error.js";
export { type Verification, verify, type VerifyOptions } from "./audit/verify.js";
export { type Fault, InputError } from "./inputs/faults.js";
export { buildScenario, loadScenario, type Scenario } from "./inputs/scenario.js";
export type { ScenarioDefinition } from "./inputs/schema/scenario.js";
export type { PeriodFigures } from "./ledger/figures.js";
export type { Snapshot } from "./ledger/snapshot.js";
export type { Estimate } from "./numerics/statistics.js";
export type { FundEvent } from "./projection/audited.js";
export { rate } from "./projection/parameters.js";
export { ProjectionError } from "./projection/projection-error.js";
export {
  type CohortView,
  defineStrategy,
  type FundAtStart,
  type FundView,
  type Strategy,
  type Trade,
} from "./projection/strategy.js";
export { type Capital, capital, type CapitalOptions } from "./solvency/capital.js";
export { type InvestmentStudy, type OptimalInvestment, optimalInvestment } from "./studies/investment.js";
export { type OptimalProfitSharing, optimalProfitSharing, type ProfitSharingStudy } from "./studies/profit-sharing.js";
export { type DesignResults, policyDesign } from "./studies/design.js";
export type { DesignStudy } from "./studies/design-study.js";
export { paretoRefund, type RefundResults, type RefundStudy } from "./studies/refund.js";
export { solve, type StudyResults } from "./studies/solve.js";
export { compare, type Comparison } from "./valuation/compare.js";
export type { PathOptions } from "./valuation/options.js";
export { replicate, type Replication } from "./valuation/replicate.js";
export type { RunResults } from "./valuation/results.js";
export { type Period, project, run } from "./valuation/run.js";
export { type ScenarioSummary, summarize } from "./valuation/summary.js";
export { type Valuation, value, type ValueOptions } from "./valuation/value.js";
export { z } from "zod";
