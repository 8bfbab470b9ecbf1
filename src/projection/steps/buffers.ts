import { carryOut, checkedDecision } from "../decisions.js";
import type { Projection } from "../projection.js";
import type { Chosen } from "../strategy.js";

function askEach(projection: Projection, chosen: Chosen<"crediting">, moment: "atSettlement" | "afterTrades"): void {
  const { strategy, parameters, prepared, overrides } = chosen;
  if (strategy[moment])
    carryOut(
      projection,
      "crediting",
      checkedDecision(strategy[moment](projection.viewFor(chosen), parameters, prepared)),
    );
  if (overrides) for (const override of overrides) askEach(projection, override, moment);
}

/** The crediting strategy's turn once the period's exits and expenses are known. */
export function beforeSettlement(projection: Projection): void {
  askEach(projection, projection.strategies.crediting, "atSettlement");
}

/** Its turn once the period's gains have been realised. */
export function afterTrades(projection: Projection): void {
  askEach(projection, projection.strategies.crediting, "afterTrades");
}

/** At the horizon the profit-sharing reserve goes to the policyholders, and the capitalisation reserve to the shareholder. */
export function releaseBuffers({ journal }: Projection): void {
  const { profitSharing, capitalisation } = journal.sheet.buffers;
  if (profitSharing === 0 && capitalisation === 0) return;
  journal.book({
    type: "BuffersMoved",
    drawn: 0,
    paidOut: profitSharing,
    setAside: 0,
    capitalised: -capitalisation,
    shared: false,
  });
}
