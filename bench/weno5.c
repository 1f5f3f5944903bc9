/*
 * The baseline: textbook WENO5 (Jiang and Shu) for the Euler equations on a uniform mesh, with
 * conserved variables, local Lax-Friedrichs fluxes and SSP RK3. A cell's two faces share their
 * smoothness indicators. It solves the Shu-Osher problem.
 *
 * Usage: weno5 CELLS END_TIME [densities]
 * Prints the steps and the seconds spent on them, and then the densities if asked.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define GAMMA 1.4
#ifndef CFL
#define CFL 0.5
#endif
#define GHOSTS 3

typedef struct {
  double *rho, *momentum, *energy;
} State;

static double *new_array(int n) { return (double *)calloc(n + 2 * GHOSTS, sizeof(double)) + GHOSTS; }
static State new_state(int n) { return (State){new_array(n), new_array(n), new_array(n)}; }
static inline double square(double x) { return x * x; }
static inline double larger(double x, double y) { return x > y ? x : y; }

/* The inflow on the left keeps its state; the outflow on the right repeats the last cell. */
static void fill_ghosts(int n, double *u, double inflow) {
  for (int g = 1; g <= GHOSTS; g++) {
    u[-g] = inflow;
    u[n - 1 + g] = u[n - 1];
  }
}

static void reconstruct(int n, const double *restrict u, double *restrict left, double *restrict right) {
  for (int i = -1; i <= n; i++) {
    double a = u[i - 2], b = u[i - 1], c = u[i], d = u[i + 1], e = u[i + 2];
    double beta0 = 13.0 / 12 * square(a - 2 * b + c) + 0.25 * square(a - 4 * b + 3 * c);
    double beta1 = 13.0 / 12 * square(b - 2 * c + d) + 0.25 * square(b - d);
    double beta2 = 13.0 / 12 * square(c - 2 * d + e) + 0.25 * square(3 * c - 4 * d + e);
    double w0 = 1 / square(1e-6 + beta0), w1 = 1 / square(1e-6 + beta1), w2 = 1 / square(1e-6 + beta2);
    right[i] = (0.1 * w0 * (2 * a - 7 * b + 11 * c) + 0.6 * w1 * (5 * c - b + 2 * d) + 0.3 * w2 * (2 * c + 5 * d - e)) /
               (6 * (0.1 * w0 + 0.6 * w1 + 0.3 * w2));
    left[i] = (0.3 * w0 * (2 * c + 5 * b - a) + 0.6 * w1 * (5 * c - d + 2 * b) + 0.1 * w2 * (2 * e - 7 * d + 11 * c)) /
              (6 * (0.3 * w0 + 0.6 * w1 + 0.1 * w2));
  }
}

static void fluxes(int n, State left, State right, double *restrict mass, double *restrict momentum,
                   double *restrict energy) {
  for (int i = 0; i <= n; i++) {
    double rl = right.rho[i - 1], ml = right.momentum[i - 1], el = right.energy[i - 1];
    double rr = left.rho[i], mr = left.momentum[i], er = left.energy[i];
    double il = 1 / rl, ir = 1 / rr, vl = ml * il, vr = mr * ir;
    double pl = (GAMMA - 1) * (el - 0.5 * ml * vl), pr = (GAMMA - 1) * (er - 0.5 * mr * vr);
    double alpha = larger(fabs(vl) + sqrt(GAMMA * pl * il), fabs(vr) + sqrt(GAMMA * pr * ir));
    mass[i] = 0.5 * (ml + mr - alpha * (rr - rl));
    momentum[i] = 0.5 * (ml * vl + pl + mr * vr + pr - alpha * (mr - ml));
    energy[i] = 0.5 * (vl * (el + pl) + vr * (er + pr) - alpha * (er - el));
  }
}

static void update(int n, double kept, double ratio, const double *restrict start, const double *restrict flux,
                   const double *restrict from, double *restrict to) {
  for (int i = 0; i < n; i++) to[i] = kept * start[i] + (1 - kept) * (from[i] - ratio * (flux[i + 1] - flux[i]));
}

static double largest_speed(int n, State u, double *restrict speeds) {
  for (int i = 0; i < n; i++) {
    double volume = 1 / u.rho[i], v = u.momentum[i] * volume;
    speeds[i] = fabs(v) + sqrt(GAMMA * (GAMMA - 1) * (u.energy[i] - 0.5 * u.momentum[i] * v) * volume);
  }
  double largest = 0;
  for (int i = 0; i < n; i++) largest = larger(largest, speeds[i]);
  return largest;
}

int main(int argc, char **argv) {
  if (argc < 3) return 2;
  int n = atoi(argv[1]), steps = 0;
  double end = atof(argv[2]), dx = 10.0 / n;
  State u = new_state(n), first = new_state(n), second = new_state(n), next = new_state(n);
  State left = new_state(n), right = new_state(n), flux = new_state(n);

  double rho = 27.0 / 7, v = 4 * sqrt(35) / 9, energy = 31.0 / 3 / (GAMMA - 1) + 0.5 * rho * v * v;
  for (int i = 0; i < n; i++) {
    double from = -5 + i * dx, to = from + dx, jump = fmin(fmax(-4, from), to), behind = (jump - from) / dx;
    u.rho[i] = behind * rho + (to - jump + (cos(5 * jump) - cos(5 * to)) / 25) / dx;
    u.momentum[i] = behind * rho * v;
    u.energy[i] = behind * energy + (1 - behind) / (GAMMA - 1);
  }

  struct timespec began, ended;
  clock_gettime(CLOCK_MONOTONIC, &began);
  for (double t = 0; t < end; steps++) {
    double dt = fmin(CFL * dx / largest_speed(n, u, flux.rho), end - t);
    State states[] = {u, first, second, next};
    double kept[] = {0, 0.75, 1.0 / 3};
    for (int stage = 0; stage < 3; stage++) {
      State from = states[stage], to = states[stage + 1];
      fill_ghosts(n, from.rho, rho);
      fill_ghosts(n, from.momentum, rho * v);
      fill_ghosts(n, from.energy, energy);
      reconstruct(n, from.rho, left.rho, right.rho);
      reconstruct(n, from.momentum, left.momentum, right.momentum);
      reconstruct(n, from.energy, left.energy, right.energy);
      fluxes(n, left, right, flux.rho, flux.momentum, flux.energy);
      update(n, kept[stage], dt / dx, u.rho, flux.rho, from.rho, to.rho);
      update(n, kept[stage], dt / dx, u.momentum, flux.momentum, from.momentum, to.momentum);
      update(n, kept[stage], dt / dx, u.energy, flux.energy, from.energy, to.energy);
    }
    next = u;
    u = states[3];
    t += dt;
  }
  clock_gettime(CLOCK_MONOTONIC, &ended);

  printf("%d %.9f\n", steps, (ended.tv_sec - began.tv_sec) + 1e-9 * (ended.tv_nsec - began.tv_nsec));
  if (argc > 3)
    for (int i = 0; i < n; i++) printf("%.17g\n", u.rho[i]);
  return 0;
}
