import { expect, test } from "vitest";
import { ZeroPrices } from "../../src/market/path.js";

/** A path whose prices show where they come from, and that counts how often it is asked. */
function createPath(number) {
  const path = {
    asked: 0,
    fillPrices(period, from, to, out) {
      path.asked++;
      for (let ahead = from; ahead <= to; ahead++) out[ahead] = 100 * number + 10 * period + ahead;
    },
  };
  return path;
}

test("the price of the period just gone is kept from that period, if it was worked out there", () => {
  const path = createPath(1);
  const prices = new ZeroPrices(path, 5);
  prices.moveTo(1);
  prices.upTo(3);
  prices.moveTo(2);
  expect([prices.ofLastPeriod(), path.asked]).toEqual([111, 1]);
  prices.moveTo(3);
  expect([prices.ofLastPeriod(), path.asked]).toEqual([121, 2]);
});

test("it is not kept across a jump in time, or from another path", () => {
  const prices = new ZeroPrices(createPath(1), 5);
  prices.upTo(1);
  prices.moveTo(4);
  expect(prices.ofLastPeriod()).toBe(131);
  prices.upTo(1);
  prices.startOn(createPath(2));
  prices.moveTo(5);
  expect(prices.ofLastPeriod()).toBe(241);
});
