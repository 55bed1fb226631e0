import { expect, test } from "vitest";
import { nodeComplaint } from "./node-version.mjs";

test("the versions of Node that the build fails on are refused", () => {
  const versions = ["18.20.8", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "24.0.0"];
  expect(versions.filter((version) => !nodeComplaint(version))).toEqual(["20.19.0", "22.12.0", "24.0.0"]);
});
