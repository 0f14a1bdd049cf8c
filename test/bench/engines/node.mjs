// Runs a module as a user's script would.
import { readFileSync } from "node:fs";
import { load } from "../../../dist/runtime/index.js";

await load(readFileSync(process.argv[2]));
