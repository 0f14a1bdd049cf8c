// npm run bench [-- SUITE... KERNEL...]
import { readdirSync } from "node:fs";
import { here } from "./tools.js";

const words = process.argv.slice(2);
const suites = readdirSync(here("suites")).map((file) => file.replace(/\.ts$/, ""));
const named = suites.filter((suite) => words.includes(suite));
const kernels = words.filter((word) => !suites.includes(word));

for (const suite of named.length > 0 ? named : kernels.length > 0 ? ["kernels"] : suites) {
  console.log(`### ${suite}\n`);
  await (await import(`./suites/${suite}.js`)).run(kernels);
}
