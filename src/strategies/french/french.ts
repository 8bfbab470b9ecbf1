import * as stage from "./waterfall.js";
import { type Decisions, defineStrategy, type FundAtStart } from "../../engine/strategy.js";
import type { CohortView, FundView } from "../../engine/views/view-types.js";
import { BUFFERS } from "../../model/company/buffers.js";
import type { Moves, ProvisionMove } from "../../model/decisions.js";
import { parameters, type Parameters } from "./parameters.js";
import { Sections } from "./sections.js";
import { listTerms, type Terms } from "./targets.js";

const LIQUIDITY_RISK = "liquidityRiskProvision";
const WITH_LIQUIDITY_RISK = {
  ...BUFFERS,
  [LIQUIDITY_RISK]: { label: "Liquidity risk provision", belongsTo: "shareholder" },
} as const;

/** A top-up that is at most this share of the interest credited is rounding. */
const ROUNDING = 1e-12;

interface Prepared extends Pick<FundAtStart, "technicalFlows"> {
  readonly terms: readonly Terms[];
  readonly hasShortSteps: boolean;
  readonly isWholeYear: boolean;
}

const cache = new WeakMap<readonly CohortView[], Sections>();

function findSections({ cohorts }: FundView, { terms, isWholeYear }: Prepared): Sections {
  let sections = cache.get(cohorts);
  if (!sections) cache.set(cohorts, (sections = new Sections(cohorts, terms, isWholeYear)));
  return sections;
}

function toMove(change: number): ProvisionMove {
  return { setAside: Math.max(change, 0), draw: Math.max(-change, 0) };
}

/** The policyholders' part of an amount of income is that of their reserves in the base of the book yield. */
function ofPolicyholders({ yieldBase, reserveBase, profitSharingReserve }: FundView, income: number): number {
  return yieldBase > 0 ? (income * Math.max(reserveBase + profitSharingReserve, 0)) / yieldBase : 0;
}

/** With short steps, the year's earlier steps have remembered their totals. */
function soFar(view: FundView, name: string, { hasShortSteps }: Prepared): number {
  return hasShortSteps ? (view.recall(name) ?? 0) : 0;
}

function findLiquidityRiskChange(view: FundView, { liquidityRisk }: Parameters): number {
  if (!liquidityRisk) return 0;
  const unrealised = view.unrealisedGains("equities") + view.unrealisedGains("property");
  return stage.toLiquidityRisk(unrealised, view.provision(LIQUIDITY_RISK));
}

/** Gives the yearly rate that the policyholders' funds have earned for each unit of reserve. */
function findEarnedRate(
  { bookYield, yieldBase, reserveBase, profitSharingReserve }: FundView,
  provided: number,
): number {
  const netYield = yieldBase > 0 ? bookYield - provided / yieldBase : bookYield;
  return reserveBase > 0 ? netYield * (1 + profitSharingReserve / reserveBase) : netYield;
}

/** Works through the waterfall, once a year. */
function decide(view: FundView, given: Parameters, prepared: Prepared): Decisions["crediting"] {
  const { reserve, profitSharingReserve: held } = view;
  const toLiquidityRisk = findLiquidityRiskChange(view, given);
  const income = soFar(view, "incomeSoFar", prepared) + ofPolicyholders(view, view.income - toLiquidityRisk);
  const accrued = prepared.isWholeYear ? 0 : soFar(view, "creditedSoFar", prepared) + view.flow("credited");
  const sections = findSections(view, prepared);
  sections.measure(view, findEarnedRate(view, toLiquidityRisk));
  const { share } = sections;
  const guaranteed = accrued + sections.guaranteed;
  const target = accrued + sections.target;
  const contractual = accrued + sections.contractual;

  const due = view.vintage(BUFFERS.profitSharingReserve.vintages);
  const { setAside, drawn } = stage.moveProfitSharing(
    sections,
    { held, due, reserve },
    given.profitSharingReserve ?? {},
  );
  const lacking = target - contractual - drawn;
  const realised = stage.gainsToRealise(lacking, (given.maxRealised ?? 1) * view.unrealisedGains("equities"), share);
  const fromGains = share * realised;
  const margin = income + realised - contractual - fromGains;
  const fromMargin = stage.fromMargin(
    lacking - fromGains,
    margin,
    given.marginGivenUp,
    (given.minMargin ?? 0) * reserve,
  );

  // With no reserve left to credit, a vintage that is due is paid out.
  const draw = sections.shared > 0 ? drawn : 0;
  const credited = contractual - setAside + draw + fromGains + fromMargin;
  const shared = credited - guaranteed - draw + setAside;
  const provisions: Record<string, ProvisionMove> = { profitSharingReserve: { setAside, draw, payOut: drawn - draw } };
  const remember: Record<string, number> = { income: income + realised, guaranteed, shared, credited };
  const stages: Record<string, number> = {
    income,
    guaranteed,
    target,
    contractual,
    setAside,
    fromProfitSharing: drawn,
    fromGains,
    fromMargin,
    credited,
  };
  if (toLiquidityRisk !== 0) provisions[LIQUIDITY_RISK] = toMove((stages.toLiquidityRisk = toLiquidityRisk));
  for (const { terms, targetRate } of sections.all)
    if (terms.lastTargetWeight > 0) remember[terms.memoryKey] = targetRate;
  return { rate: sections.ratesCosting(credited - accrued), provisions, realise: realised, remember, stages };
}

/** Adds up the year's accounts. At its end, whatever the legal minimum still lacks is set aside. */
function meetLegalMinimum(view: FundView, _: Parameters, prepared: Prepared): Moves {
  const credited = soFar(view, "creditedSoFar", prepared) + view.flow("credited");
  let technicalResult = soFar(view, "technicalSoFar", prepared);
  for (const { name, sign } of prepared.technicalFlows) technicalResult += sign * view.flow(name);
  if (prepared.hasShortSteps && !Number.isInteger(view.time)) {
    const incomeSoFar = soFar(view, "incomeSoFar", prepared) + ofPolicyholders(view, view.income);
    return { remember: { incomeSoFar, creditedSoFar: credited, technicalSoFar: technicalResult } };
  }

  // What was really credited counts, which for assurances and mid-year premiums is not quite what was planned.
  const shared = (view.recall("shared") ?? 0) + credited - (view.recall("credited") ?? 0);
  const account = stage.legalAccount(view.recall("income") ?? 0, technicalResult, view.recall("carried") ?? 0);
  const legalMinimum = stage.legalMinimum(account, view.recall("guaranteed") ?? 0);
  const lacking = legalMinimum - shared;
  const carried = Math.min(account, 0);
  return {
    provisions: lacking > ROUNDING * Math.abs(credited) ? { profitSharingReserve: { setAside: lacking } } : undefined,
    remember: prepared.hasShortSteps ? { carried, incomeSoFar: 0, creditedSoFar: 0, technicalSoFar: 0 } : { carried },
    stages: { technicalResult, account, legalMinimum, shared },
  };
}

export const french = defineStrategy({
  kind: "crediting",
  name: "french",
  parameters,
  wholeFund: true,
  provisions: BUFFERS,
  declareFor: ({ byProduct, liquidityRisk }) => ({
    columns: byProduct && ["product"],
    provisions: liquidityRisk ? WITH_LIQUIDITY_RISK : BUFFERS,
  }),

  prepare(fund, given): Prepared {
    if (fund.realisedGains !== "shared") fund.refuse({ "accounting.realisedGains": "must be shared for french" });
    const terms = listTerms(fund.view, given);
    const { byProduct = {} } = given;
    for (const { product, lastTargetWeight } of terms) {
      const isIdle = product === undefined ? terms.every((one) => one.lastTargetWeight === 0) : lastTargetWeight === 0;
      if (isIdle && (product === undefined ? given : byProduct[product]).openingTarget !== undefined)
        fund.warn("The openingTarget of french has no effect without a lastTargetWeight");
    }
    const hasShortSteps = fund.stepsPerYear > 1;
    const isWholeYear = !hasShortSteps && fund.timing === "year-end";
    return { technicalFlows: fund.technicalFlows, terms, hasShortSteps, isWholeYear };
  },

  decide,
  atSettlement: meetLegalMinimum,

  afterTrades(view) {
    const change = stage.toCapitalisation(view.flow("bondGains"), view.capitalisationReserve);
    return change === 0 ? {} : { provisions: { capitalisationReserve: toMove(change) } };
  },
});
