import { report } from "./report.mjs";

function advance(bodies, dt) {
  for (const body of bodies) {
    let px = 0;
    let py = 0;
    let pz = 0;
    for (let j = 0; j < bodies.length; j++) {
      const other = bodies[j];
      const dx = other.x - body.x;
      const dy = other.y - body.y;
      const dz = other.z - body.z;
      const d2 = dx * dx + dy * dy + dz * dz + 0.5;
      const k = other.mass / (d2 * Math.sqrt(d2));
      px += k * dx;
      py += k * dy;
      pz += k * dz;
    }
    body.vx += dt * px;
    body.vy += dt * py;
    body.vz += dt * pz;
  }
  for (const body of bodies) {
    body.x += dt * body.vx;
    body.y += dt * body.vy;
    body.z += dt * body.vz;
  }
}

function simulate(n, steps) {
  const bodies = [];
  for (let i = 1; i <= n; i++) bodies.push({ x: i % 7, y: i % 5, z: i % 3, vx: 0, vy: 0.1, vz: 0, mass: 1 + i / n });
  for (let step = 0; step < steps; step++) advance(bodies, 1e-5);
  return bodies.reduce((sum, { mass, vx, vy, vz }) => sum + mass * (vx * vx + vy * vy + vz * vz), 0);
}

report(() => simulate(50, 30_000));
