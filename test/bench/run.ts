// npm run bench [-- NAME...]
import { benchmarkKernels } from "./kernels.js";

const chosen = process.argv.slice(2);
const isChosen = (name: string) => chosen.length === 0 || chosen.includes(name);

benchmarkKernels(isChosen);
