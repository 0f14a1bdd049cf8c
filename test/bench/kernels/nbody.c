#include <math.h>

#include "report.h"

typedef struct { double x, y, z; } Vec3;
typedef struct { Vec3 position, velocity; double mass; } Body;

static Vec3 add(Vec3 a, Vec3 b) { return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vec3 subtract(Vec3 a, Vec3 b) { return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vec3 scale(double k, Vec3 a) { return (Vec3){k * a.x, k * a.y, k * a.z}; }
static double norm2(Vec3 a) { return a.x * a.x + a.y * a.y + a.z * a.z; }

static void advance(Body *bodies, int n, double dt) {
    for (int i = 0; i < n; i++) {
        Body body = bodies[i];
        Vec3 pull = {0, 0, 0};
        for (int j = 0; j < n; j++) {
            Vec3 apart = subtract(bodies[j].position, body.position);
            double d2 = norm2(apart) + 0.5;
            pull = add(pull, scale(bodies[j].mass / (d2 * sqrt(d2)), apart));
        }
        bodies[i].velocity = add(body.velocity, scale(dt, pull));
    }
    for (int i = 0; i < n; i++) bodies[i].position = add(bodies[i].position, scale(dt, bodies[i].velocity));
}

static double simulate(int n, int steps) {
    Body *bodies = malloc(n * sizeof *bodies);
    for (int i = 1; i <= n; i++) bodies[i - 1] = (Body){{i % 7, i % 5, i % 3}, {0, 0.1, 0}, 1 + (double)i / n};
    for (int step = 0; step < steps; step++) advance(bodies, n, 1e-5);
    double energy = 0;
    for (int i = 0; i < n; i++) energy += bodies[i].mass * norm2(bodies[i].velocity);
    return energy;
}

int main(void) { REPORT(simulate(50, 30000)); }
