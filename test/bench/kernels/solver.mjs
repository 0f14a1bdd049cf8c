import { report } from "./report.mjs";

function rk4(f, y, t, dt, steps) {
  for (let i = 0; i < steps; i++) {
    const k1 = f(t, y);
    const k2 = f(t + dt / 2, y + (dt / 2) * k1);
    const k3 = f(t + dt / 2, y + (dt / 2) * k2);
    const k4 = f(t + dt, y + dt * k3);
    y += (dt / 6) * (k1 + 2 * k2 + 2 * k3 + k4);
    t += dt;
  }
  return y;
}

function sweep(cases, steps) {
  let total = 0;
  for (let k = 1; k <= cases; k++) {
    const rate = 0.5 + k / cases;
    total += rk4((t, y) => rate * y * (1 - y) + 0.01 * t, 0.1, 0, 1 / steps, steps);
  }
  return total;
}

report(() => sweep(100, 100_000));
