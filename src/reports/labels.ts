import type { Flows } from "../ledger/balance-sheet.js";
import type { Positions } from "../ledger/figures.js";

export const POSITION_LABELS: Readonly<Record<keyof Positions, string>> = {
  bondsBook: "Bonds at book",
  equitiesBook: "Equities at book",
  propertyBook: "Property at book",
  cash: "Cash",
  assetsBook: "Assets at book",
  reserve: "Reserve",
  profitSharingReserve: "Profit-sharing reserve",
  capitalisationReserve: "Capitalisation reserve",
  carriedGains: "Carried gains",
  shareholderEquity: "Shareholder equity",
  bondsMarket: "Bonds at market",
  equitiesMarket: "Equities at market",
  propertyMarket: "Property at market",
  assetsMarket: "Assets at market",
  policies: "Policies in force",
};

export const FLOW_LABELS: Readonly<Record<keyof Flows, string>> = {
  income: "Investment income",
  realisedGains: "Realised gains",
  bondGains: "Gains on bonds",
  credited: "Interest credited",
  premiums: "Premiums",
  deaths: "Deaths",
  maturities: "Maturities",
  terminalBonuses: "Terminal bonuses",
  surrenders: "Surrenders",
  surrenderCharges: "Surrender charges",
  expenses: "Expenses",
  shareholder: "To shareholder",
};

export const RATE_LABELS = { bookYield: "Book yield", marketReturn: "Market return", creditedRate: "Credited rate" };

export const LABELS = {
  ...POSITION_LABELS,
  ...FLOW_LABELS,
  ...RATE_LABELS,
  bestEstimate: "Best estimate",
  shareholderValue: "Shareholder value",
  leak: "Leak",
};

export const COMPARED_LABELS = {
  bestEstimate: "Best estimate",
  shareholderValue: "Shareholder value",
  creditedRate: "Average credited rate",
  capitalCallProbability: "Chance of a capital call",
  capitalCalls: "Deflated capital calls",
};
