import { nextSeed, report } from "./report.mjs";

class Circle {
  constructor(radius) {
    this.radius = radius;
  }
  area() {
    return Math.PI * (this.radius * this.radius);
  }
}

class Rectangle {
  constructor(width, height) {
    this.width = width;
    this.height = height;
  }
  area() {
    return this.width * this.height;
  }
}

class Triangle {
  constructor(base, height) {
    this.base = base;
    this.height = height;
  }
  area() {
    return (this.base * this.height) / 2;
  }
}

function survey(n, rounds) {
  const shapes = [];
  for (let i = 1, seed = 1; i <= n; i++) {
    seed = nextSeed(seed);
    const kind = (seed >> 16) % 3;
    shapes.push(kind === 0 ? new Circle(i / n) : kind === 1 ? new Rectangle(i / n, 2) : new Triangle(3, i / n));
  }
  let total = 0;
  for (let round = 0; round < rounds; round++) for (let i = 0; i < n; i++) total += shapes[i].area();
  return total;
}

report(() => survey(1000, 150_000));
