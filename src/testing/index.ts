export { funds, paths } from "./arbitraries.js";
export { type CheckOptions, checkStrategy } from "./check-strategy.js";
