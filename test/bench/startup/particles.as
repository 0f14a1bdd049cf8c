// The twin of particles.jl, in AssemblyScript.

class Vec2 {
  constructor(public x: f64, public y: f64) {}
  plus(b: Vec2): Vec2 { return new Vec2(this.x + b.x, this.y + b.y); }
  minus(b: Vec2): Vec2 { return new Vec2(this.x - b.x, this.y - b.y); }
  times(k: f64): Vec2 { return new Vec2(k * this.x, k * this.y); }
  dot(b: Vec2): f64 { return this.x * b.x + this.y * b.y; }
}

class Particle {
  constructor(public position: Vec2, public velocity: Vec2, public force: Vec2) {}
}

class Generator {
  seed: i64 = 1;
  uniform(): f64 {
    this.seed = (1103515245 * this.seed + 12345) % 2147483648;
    return f64(this.seed) / 2147483648;
  }
}

const SIDE = 20;

function wrapped(x: f64): f64 { return x - SIDE * floor(x / SIDE); }
function nearestImage(x: f64): f64 { return x - SIDE * nearest(x / SIDE); }
function cellOf(p: Vec2): i32 { return (i32(p.x) % SIDE) + SIDE * (i32(p.y) % SIDE); }

function scatter(count: i32): Particle[] {
  const generator = new Generator();
  const particles: Particle[] = [];
  for (let i = 0; i < count; i++) {
    const position = new Vec2(SIDE * generator.uniform(), SIDE * generator.uniform());
    const velocity = new Vec2(generator.uniform() - 0.5, generator.uniform() - 0.5);
    particles.push(new Particle(position, velocity, new Vec2(0, 0)));
  }
  return particles;
}

function sortIntoCells(cells: Particle[][], particles: Particle[]): void {
  for (let i = 0; i < cells.length; i++) cells[i].length = 0;
  for (let i = 0; i < particles.length; i++) cells[cellOf(particles[i].position)].push(particles[i]);
}

function repel(a: Particle, b: Particle): f64 {
  let apart = a.position.minus(b.position);
  apart = new Vec2(nearestImage(apart.x), nearestImage(apart.y));
  const distance = sqrt(apart.dot(apart));
  if (distance <= 0 || distance >= 1) return 0;
  a.force = a.force.plus(apart.times((1 - distance) / distance));
  return ((1 - distance) * (1 - distance)) / 4;
}

function findForces(cells: Particle[][], particles: Particle[]): f64 {
  let potential = 0.0;
  for (let i = 0; i < particles.length; i++) {
    const particle = particles[i];
    particle.force = new Vec2(0, 0);
    for (let dy = -1; dy <= 1; dy++) {
      for (let dx = -1; dx <= 1; dx++) {
        const cell = cells[cellOf(new Vec2(wrapped(particle.position.x + dx), wrapped(particle.position.y + dy)))];
        for (let j = 0; j < cell.length; j++) potential += repel(particle, cell[j]);
      }
    }
  }
  return potential;
}

function advance(particles: Particle[], dt: f64): f64 {
  let kinetic = 0.0;
  for (let i = 0; i < particles.length; i++) {
    const particle = particles[i];
    particle.velocity = particle.velocity.plus(particle.force.times(dt));
    const moved = particle.position.plus(particle.velocity.times(dt));
    particle.position = new Vec2(wrapped(moved.x), wrapped(moved.y));
    kinetic += particle.velocity.dot(particle.velocity) / 2;
  }
  return kinetic;
}

function simulate(count: i32, steps: i32): void {
  const particles = scatter(count);
  const cells: Particle[][] = [];
  for (let i = 0; i < SIDE * SIDE; i++) cells.push([]);
  for (let step = 1; step <= steps; step++) {
    sortIntoCells(cells, particles);
    const energy = findForces(cells, particles) + advance(particles, 0.01);
    if (step % 100 == 0) console.log(`step ${step}: ${energy}`);
  }
}

simulate(400, 300);
