export { between, funds as fund, market, paths as path } from "../../src/testing/arbitraries.js";
