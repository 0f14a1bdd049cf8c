// Run `jlwasm build solver.jl` in this folder, and then `node pendulum.mjs`.
import init, { JuliaError } from "./solver.mjs";

const { integrate, find_root: findRoot } = await init();

/** A pendulum of 1 m. Its state is the angle and the angular speed. @type {(t: number, state: Float64Array) => number[]} */
const pendulum = (_t, [angle, speed]) => [speed, -9.81 * Math.sin(angle)];

/** @type {(start: number, t: number) => number} */
function angleAfter(start, t) {
  const { data } = integrate(pendulum, [start, 0], t, 200).y;
  return data[data.length - 2];
}

// A pendulum first passes the vertical after a quarter of its period.
for (const degrees of [5, 45, 90, 135]) {
  const quarter = findRoot((t) => angleAfter((degrees * Math.PI) / 180, t), 0, 1);
  console.log(`from ${degrees}°, the period is ${(4 * quarter).toFixed(4)} s`);
}

try {
  findRoot(Math.exp, 0, 1);
} catch (error) {
  if (!(error instanceof JuliaError)) throw error;
  console.log(`${error.type} in ${error.frames[0].function}, line ${error.frames[0].line}`);
}
