import { isDeepStrictEqual } from "node:util";
import type { Course } from "../engine/audited.js";
import type { SelectedPath } from "../execution/options.js";
import { counted, refusal } from "../inputs/faults.js";
import { NEW_POLICIES, POLICIES } from "../inputs/scenario/policies/policy-files.js";
import { haveSameTerms } from "../inputs/scenario/provisions.js";
import type { Scenario } from "../inputs/scenario/scenario.js";
import { applyExpenseShock } from "../inputs/scenario/shocks/expenses.js";
import { valueAt } from "../inputs/source.js";
import { toPlain } from "../ledger/audited-journal.js";
import type { BalanceSheet } from "../ledger/balance-sheet.js";
import { findProvision, openProvision } from "../ledger/provisions.js";
import { LINE_CLASSES } from "../model/assets/classes.js";
import { linesIn } from "../model/assets/lines/lines.js";
import { applyEvent, type Entry } from "../model/events.js";
import { fairReplication } from "../papers/sart/strategies/fair-replication.js";
import { type Assumptions, poolAgain, recordAssumptions } from "./assumptions.js";
import { checkSameContracts } from "./fork-contracts.js";
import { splitCohorts } from "./fork-split.js";
import { type Header, identifyPolicies, lastPeriodIn } from "./format/header.js";
import { recordInputs, SCENARIO_INPUT, sellsIn } from "./format/recorded-inputs.js";
import { listInputChanges } from "./input-changes.js";

/** Refuses a scenario whose policies are not those of the trail. */
export function checkSamePolicies(scenario: Scenario, header: Header): void {
  const own = recordInputs(scenario);
  const at = (key: string): ReturnType<typeof scenario.reading.source.placeOf> =>
    scenario.reading.source.placeOf([key]);
  for (const key of ["valuationDate", "stepsPerYear"] as const) {
    if (own.scenario[key] !== header.scenario[key])
      throw refusal(at(key), `must be the trail's, ${header.scenario[key]}.`);
  }
  const { timing = "year-end" } = header.scenario as Partial<Scenario["settings"]>;
  if ((scenario.settings.timing ?? "year-end") !== timing)
    throw refusal(at("timing"), `must be the trail's, ${timing}.`);
  for (const key of sellsIn(header) ? [POLICIES, NEW_POLICIES] : [POLICIES])
    if (identifyPolicies(own, key) !== identifyPolicies(header, key))
      throw refusal(scenario.reading.source.placeOf(key), "are not those that the trail was made with.");
}

/** Refuses what a fork cannot change, and returns warnings for changes that have no effect. */
export function checkFork(scenario: Scenario, parent: Header, snapshot: BalanceSheet): string[] {
  const { fund, reading, settings } = scenario;
  checkSamePolicies(scenario, parent);
  if (snapshot.period >= Math.min(lastPeriodIn(parent), fund.clock.lastPeriod)) {
    throw refusal({ field: "at" }, "must be before the horizon, both the trail's and the scenario's.");
  }
  if (!isDeepStrictEqual(fund.groupBy, parent.scenario.groupBy)) {
    throw refusal(reading.source.placeOf(["groupBy"]), `must be the trail's, [${parent.scenario.groupBy.join(", ")}].`);
  }
  const years = parent.eras[0].volumes?.length;
  if (years !== scenario.book.volumes?.length)
    throw refusal(
      reading.source.placeOf(["newBusiness", "volumes"]),
      years === undefined
        ? "cannot be sold in a fork, as the trail sells no new business."
        : `must cover the trail's ${counted(years, "year")} of new business. Give a volume of 0 for a year with no sales.`,
    );
  checkSameContracts(scenario, parent, snapshot);
  for (const assetClass of LINE_CLASSES) {
    if (isDeepStrictEqual(linesIn(fund.opening, assetClass).ids, linesIn(snapshot, assetClass).ids)) continue;
    throw refusal(
      reading.source.placeOf(["assets", assetClass]),
      "must have the trail's lines (its holdings), with the same ids and in the same order.",
    );
  }
  for (const { terms } of fund.opening.provisions) {
    const held = findProvision(snapshot.provisions, terms.name);
    if (!held || haveSameTerms(held.terms, terms)) continue;
    const place = reading.source.placeOf(["strategies", "crediting"]);
    throw refusal(
      place,
      `declares the provision ${terms.name} with other terms than the trail has. Give it another name.`,
    );
  }
  const files = Object.values(settings.assets).flatMap((table) =>
    typeof table === "object" && "file" in table ? [`file ${table.file}`] : [],
  );
  const idle = listInputChanges(parent, recordInputs(scenario)).filter(
    ({ name }) => files.includes(name) || /^(assets|buffers)\.(?!.*dividendYield$)/.test(name),
  );
  const warnings = idle
    .slice(0, 1)
    .map(
      ({ name }) =>
        `${name} differs from the trail's. A fork keeps the assets and the provisions that the trail had at that time, and takes only the dividend yields from the scenario.`,
    );
  if (listInputChanges(parent, recordInputs(scenario)).some(({ name }) => name === "tax.lossesBroughtForward"))
    warnings.push(
      "tax.lossesBroughtForward differs from the trail's. A fork keeps the tax losses that the trail had at that time.",
    );
  const listPriceShocks = (of: unknown): unknown[] =>
    ["equities", "property", "spreads"].map((key) => valueAt(of, ["shocks", key]));
  if (!isDeepStrictEqual(listPriceShocks(parent.scenario), listPriceShocks(settings)))
    warnings.push(
      "The shocks to equities, property or spreads differ from the trail's. They act at time 0, so they have no effect on a fork.",
    );
  const { strategy, plugIn } = scenario.strategies.investment;
  const isNew = valueAt(parent.scenario, ["strategies", "investment", "use"]) !== (plugIn?.name ?? strategy.name);
  const isChanged = listInputChanges(parent, recordInputs(scenario)).some(
    ({ name }) => name !== `file ${SCENARIO_INPUT}`,
  );
  if (strategy.prepare && (isNew || (isChanged && strategy === fairReplication))) {
    warnings.push(
      `${strategy.name} plans its trades for time 0, which is before the fork. The trades that it would make then for this scenario are not made.`,
    );
  }
  return warnings;
}

/** Opens, with a balance of zero, the provisions that the scenario's strategies declare and the trail lacks. */
export function addProvisions(sheet: BalanceSheet, { fund }: Scenario): BalanceSheet {
  const added = fund.opening.provisions.filter(({ terms }) => !findProvision(sheet.provisions, terms.name));
  return { ...sheet, provisions: [...sheet.provisions, ...added.map(({ terms }) => openProvision(terms))] };
}

/** Lists the assumptions of a fork at `period`: those of the parent that had begun, and then the scenario's own. */
export function listForkAssumptions(
  scenario: Scenario,
  ofParent: readonly Assumptions[],
  period: number,
): Assumptions[] {
  return [...ofParent.filter(({ from }, place) => place === 0 || from < period), recordAssumptions(scenario, period)];
}

/** How a fork continues from its snapshot. It splits the cohorts if it must, and then projects along `course`. */
export interface Continuation {
  readonly split: readonly Entry[];
  readonly course: Course;
}

/** Prepares to go on from `snapshot` on the last set of `assumptions`. */
export async function continueFrom(
  scenario: Scenario,
  selected: SelectedPath,
  assumptions: readonly Assumptions[],
  snapshot: BalanceSheet,
): Promise<Continuation> {
  const last = assumptions.length - 1;
  const originOfPlace: number[] = [];
  const isTouchedAt: boolean[] = [];
  const pools = await poolAgain(scenario, assumptions, (_, places, __, isTouched) => {
    originOfPlace[places[last]] = places[last - 1];
    isTouchedAt[places[last]] = isTouched;
  });
  const [before, pooled] = pools.slice(-2);
  if (before.cohorts.length !== snapshot.cohorts.count.length)
    throw refusal({}, "The policies do not pool into the trail's cohorts, so this scenario cannot continue the trail.");
  const origins: number[] = [];
  pooled.numbers.forEach((number, place) => (origins[number] = before.numbers[originOfPlace[place]]));

  const { period } = snapshot;
  const { terms, decrements, cohorts, contracts } = pooled;
  const touches = new Uint8Array(cohorts.length);
  pooled.numbers.forEach((number, place) => (touches[number] = Number(isTouchedAt[place])));
  const lapseShock = selected.fund.lapseShock && { ...selected.fund.lapseShock, touches };
  const fund = applyExpenseShock({ ...selected.fund, terms, decrements, cohorts, lapseShock }, contracts, scenario);
  const split: Entry[] = [];
  if (origins.length > before.cohorts.length || origins.some((origin, c) => origin !== c)) {
    const place = { period: period + 1, date: fund.dates[period + 1], step: "fork" };
    const event = Object.freeze({ ...place, ...toPlain(splitCohorts(pooled, origins, snapshot, fund.clock)) });
    split.push({ event, after: applyEvent(snapshot, event) });
  }
  // Later flows are discounted along the new path back to the fork, and along the parent's from there.
  const scale = snapshot.deflator / selected.market.deflator[period];
  const market = { ...selected.market, deflator: selected.market.deflator.map((deflator) => deflator * scale) };
  return { split, course: { ...selected, fund, market, from: split[0]?.after ?? snapshot } };
}
