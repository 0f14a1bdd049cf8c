import { testPrograms } from "./support/programs.js";

// With a collection at every allocation, a program that allocates millions of times would never end.
const allocatesMuch = ["core-garbage", "report-allocation-churn", "report-log-calls", "lib-text-table"];

testPrograms({ gcStress: true }, (name) => /^(core|report|lib)-/.test(name) && !allocatesMuch.includes(name));
