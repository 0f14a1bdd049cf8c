// The kernels through `load`, with each engine's default flags, against the command line.
import { hasCarelessTwin, kernelNames, ourModule } from "../builds.js";
import { geometricMean, here, jlwasm, printTable, race } from "../tools.js";

export async function run(chosen: readonly string[]) {
  const names = kernelNames(chosen).flatMap((name) => (hasCarelessTwin(name) ? [name, `${name}.careless`] : name));
  const ratios = names.map((name) => {
    const under = (script: string) => [process.execPath, here(`engines/${script}.mjs`), ourModule(name)] as const;
    const [line, node, chromium] = race(name, [jlwasm("run", ourModule(name)), under("node"), under("chromium")], 3);
    return [node.median / line.median, chromium.median / line.median];
  });
  const means = [0, 1].map((column) => geometricMean(ratios.map((row) => row[column])));
  const rows = [...ratios, means].map((row, index) => [
    names[index] ?? "geometric mean",
    ...row.map((ratio) => ratio.toFixed(2)),
  ]);
  printTable(["Kernel", "Node ÷ command line", "Chromium ÷ command line"], rows);
}
