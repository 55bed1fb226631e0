import { afterAll } from "vitest";
import { closePools } from "./database";

afterAll(closePools);
