import { Lives } from "../engine/pooling/lives.js";
import { changeLives, type Policy, setApart } from "../engine/pooling/policy.js";
import { Pool, type PooledPolicies } from "../engine/pooling/pool.js";
import { printFormulas } from "../engine/printed-formulas.js";
import { checkCohortCount } from "../inputs/scenario/policies/policies.js";
import type { Book } from "../inputs/scenario/policies/book.js";
import type { MortalityBasis } from "../inputs/scenario/policies/mortality/bases.js";
import { revisitPolicies } from "../inputs/scenario/policies/revisit.js";
import type { Scenario } from "../inputs/scenario/scenario.js";
import type { JudgedShock } from "../inputs/scenario/shocks/life-shock.js";
import type { Row } from "../inputs/tables/row.js";
import { hasBit } from "../numerics/bits.js";
import type { Assumptions } from "./format/assumptions-schema.js";

export type { Assumptions };

type StoredBasis = Readonly<Record<"male" | "female", number | null>>;

export function recordAssumptions({ book, fund, strategies, lifeStress }: Scenario, from: number): Assumptions {
  const { products, clock, splitBy, floorBands, mortalityFactor, mortalityByYear, volumes } = book;
  const withMortality = [...products.values()];
  const bases = withMortality.flatMap((product) => [product, product.reserving ?? []].flat());
  const mortality = [...new Set(bases.flatMap(({ male, female }) => [male ?? [], female ?? []].flat()))];
  const number = ({ male, female }: MortalityBasis): StoredBasis => ({
    male: male ? mortality.indexOf(male) : null,
    female: female ? mortality.indexOf(female) : null,
  });
  return {
    from,
    horizon: clock.lastPeriod / clock.stepsPerYear,
    splitBy,
    ...(lifeStress && {
      touchedRows: Buffer.from(lifeStress.touchedRows).toString("base64"),
      lifeShock: lifeStress.shock,
    }),
    ...(mortalityFactor !== undefined && { mortalityFactor }),
    ...(mortalityByYear && { mortalityByYear }),
    ...(volumes && { volumes }),
    ...(floorBands !== undefined && { floorBands }),
    products: withMortality.map(({ male, female, reserving, ...terms }) => ({
      ...terms,
      ...number({ male, female }),
      ...(reserving && { reserving: number(reserving) }),
    })),
    formulas: printFormulas(fund, strategies),
    mortality,
  };
}

export function restoreLifeStress({ touchedRows, lifeShock: shock }: Assumptions): JudgedShock | undefined {
  return shock && touchedRows !== undefined ? { shock, touchedRows: Buffer.from(touchedRows, "base64") } : undefined;
}

export function restoreBook(assumptions: Assumptions, stepsPerYear: number): Book {
  const { horizon, splitBy, floorBands, mortalityFactor, mortalityByYear, volumes, products, mortality } = assumptions;
  const restore = ({ male, female }: StoredBasis): MortalityBasis => ({
    male: mortality[male ?? -1],
    female: mortality[female ?? -1],
  });
  const withMortality = products.map((product) => ({
    ...product,
    ...restore(product),
    reserving: product.reserving && restore(product.reserving),
  }));
  return {
    products: new Map(withMortality.map((product) => [product.name, product])),
    clock: { stepsPerYear, lastPeriod: horizon * stepsPerYear },
    splitBy,
    floorBands,
    mortalityFactor,
    mortalityByYear,
    volumes,
  };
}

/**
 * Is called for each policy, whose mortality follows each set of assumptions in turn.
 * `places` has the position of the policy's cohort in each set's `numbers`.
 */
export type PolicyVisitor = (policy: Policy, places: readonly number[], row: Row<string>, isTouched: boolean) => void;

/**
 * Reads the scenario's policies again, and pools them for each set of assumptions.
 * A later set never joins cohorts that an earlier set kept apart.
 */
export async function poolAgain(
  scenario: Scenario,
  sets: readonly Assumptions[],
  visit: PolicyVisitor,
): Promise<PooledPolicies[]> {
  const { stepsPerYear } = scenario.settings;
  const books = sets.map((set) => restoreBook(set, stepsPerYear));
  const pools = books.map((book) => new Pool(book));
  const lives = new Lives({ stepsPerYear, lastPeriod: Math.max(...books.map(({ clock }) => clock.lastPeriod)) });
  const touched = sets[0].touchedRows === undefined ? undefined : Buffer.from(sets[0].touchedRows, "base64");
  const stressLife = sets[0].lifeShock?.on === "deaths" ? lives.shock(sets[0].lifeShock) : undefined;
  await revisitPolicies(scenario, books, lives, (read, row, index) => {
    const isTouched = touched !== undefined && hasBit(touched, index);
    const policies = isTouched && stressLife ? read.map((one) => changeLives(one, stressLife)) : read;
    let policy = touched && !stressLife ? setApart(policies[0], isTouched) : policies[0];
    const places = [pools[0].add(policy)];
    for (let set = 1; set < sets.length; set++) {
      const { life, promises } = policy;
      const spliced = changeLives(policies[set], (after, isSpouse) =>
        lives.splice((isSpouse && promises?.spouse?.life) || life, after, sets[set].from),
      );
      policy = { ...spliced, columns: [...spliced.columns, String(places[set - 1])] };
      places.push(pools[set].add(policy));
      checkCohortCount(scenario.reading, pools[set], books[set]);
    }
    visit(policy, places, row, isTouched);
  });
  return pools.map((pool) => pool.finish());
}
