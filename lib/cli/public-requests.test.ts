import { expect, test } from "vitest";
import { charge } from "./public-requests";

test("a client waits once its allowance is spent, gets it back with time, and holds up no other", () => {
  expect([charge("192.0.2.1", 600, 0), charge("192.0.2.1", 40, 0), charge("192.0.2.2", 40, 0)]).toEqual([
    0, 2, 0,
  ]);
  expect([charge("::ffff:192.0.2.1", 40, 1), charge("192.0.2.1", 40, 2)]).toEqual([1, 0]);
});

test("the addresses of one IPv6 network share an allowance", () => {
  expect([
    charge("2001:db8::1", 600, 0),
    charge("2001:db8::2", 20, 0),
    charge("2001:db8:1::1", 20, 0),
  ]).toEqual([0, 1, 0]);
});
