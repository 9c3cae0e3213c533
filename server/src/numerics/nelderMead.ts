// Nelder and Mead's simplex search, for a function that may be known only up to noise.
import { normalDeviate, type Random } from './random';
import { norm, sum } from './vector';

export type Point = readonly number[];

interface Reading {
  readonly value: number;
  /** 0 for an exact value. */
  readonly stderr: number;
}

interface Search {
  readonly start: Point;
  /** Along each axis, a distance over which the function changes by much more than its noise. */
  readonly steps: Point;
  /** Exact values that differ by less are the same. */
  readonly tolerance: number;
  readonly maxEvaluations: number;
  /** Turns the simplex, so that each restart looks in other directions. */
  readonly random: Random;
}

interface Minimum {
  /** It comes without a value, since the lowest of many noisy values is too low. */
  readonly point: Point;
  /** False if the evaluations ran out. */
  readonly converged: boolean;
}

/** Descends, and restarts where it ended until a simplex of each size has found nothing lower. */
export async function nelderMead(
  objective: (point: Point) => Promise<Reading> | Reading,
  search: Search,
): Promise<Minimum> {
  let left = search.maxEvaluations;
  const visit: Visit = async (point) => {
    if (left-- <= 0) return { point, value: Infinity, stderr: 0 };
    const { value, stderr } = await objective(point);
    return Number.isFinite(value)
      ? { point, value, stderr }
      : { point, value: Infinity, stderr: 0 };
  };

  // The ends of descents that lie together and are as good as each other. Their mean is steadier.
  let ends = [await visit(search.start)];
  for (let failures = 0, round = 0; failures < SIZES.length && left >= 0; round++) {
    const best = meanOf(ends);
    const simplex = [best];
    for (const point of cornersAround(best.point, round, search)) {
      simplex.push(await visit(point));
    }
    const end = await descend(simplex, visit, search, () => left < 0);
    const margin = SIGNIFICANT * Math.hypot(best.stderr, end.stderr);
    const gain = best.value - end.value;
    failures = gain > margin + ENOUGH_GAIN * search.tolerance ? 0 : failures + 1;
    if (gain > margin) ends = [end];
    else if (gain > -margin && distance(end.point, best.point, search) < 1) ends.push(end);
  }
  return { point: meanOf(ends).point, converged: left >= 0 };
}

interface Vertex extends Reading {
  readonly point: Point;
}

/** Once the evaluations have run out, every point has the value ∞. */
type Visit = (point: Point) => Promise<Vertex>;

/** Of the simplexes, in steps. A large one leaves a saddle or a plateau, and a small one refines. */
const SIZES = [1, 0.5, 2, 0.7];

/** In standard errors. */
const SIGNIFICANT = 2;

/** In tolerances. Two descents to one minimum end a few of them apart. */
const ENOUGH_GAIN = 100;

/** In steps. A simplex this small that is still uneven lies on a jump. */
const SMALLEST = 1e-7;

async function descend(
  corners: readonly Vertex[],
  visit: Visit,
  search: Search,
  isSpent: () => boolean,
): Promise<Vertex> {
  let simplex = sorted(corners);
  while (!isSpent() && !isSettled(simplex, search)) simplex = sorted(await step(simplex, visit));
  const [best] = simplex;
  if (best.stderr === 0) return best;
  // The best vertex may be no more than the luckiest.
  const centre = await visit(centroid(simplex));
  const isAsGood = centre.value < best.value + 2 * SIGNIFICANT * best.stderr;
  return isAsGood ? centre : best;
}

/** The coefficients depend on the dimension as Gao and Han propose, and are the usual ones up to 2. */
async function step(simplex: readonly Vertex[], visit: Visit): Promise<Vertex[]> {
  const kept = simplex.slice(0, -1);
  const [best, worst] = [simplex[0], simplex[kept.length]];
  const dimension = Math.max(2, kept.length);
  const centre = centroid(kept);
  const beyond = (share: number): Promise<Vertex> => visit(between(centre, worst.point, -share));

  const reflected = await beyond(1);
  if (reflected.value < best.value) {
    const expanded = await beyond(1 + 2 / dimension);
    return [...kept, expanded.value < reflected.value ? expanded : reflected];
  }
  if (reflected.value < kept[kept.length - 1].value) return [...kept, reflected];
  const side = reflected.value < worst.value ? 1 : -1;
  const contracted = await beyond(side * (0.75 - 0.5 / dimension));
  if (contracted.value < Math.min(reflected.value, worst.value)) return [...kept, contracted];

  // A lucky value would draw the simplex to itself, so it is measured again.
  const again = best.stderr > 0 ? await visit(best.point) : best;
  const shrunk = [again.value < Infinity ? again : best];
  for (const { point } of simplex.slice(1)) {
    shrunk.push(await visit(between(best.point, point, 1 - 1 / dimension)));
  }
  return shrunk;
}

/** Whether the values differ by no more than their noise, so that further steps would be random. */
function isSettled(simplex: readonly Vertex[], search: Search): boolean {
  const { value: mean } = meanOf(simplex);
  const spread = norm(simplex.map(({ value }) => value - mean)) / Math.sqrt(simplex.length - 1);
  // The least error, since a wild value with a huge one says nothing about the others.
  const noise = Math.min(...simplex.map(({ stderr }) => stderr));
  if (spread <= Math.max(noise, search.tolerance)) return true;
  return simplex.every(({ point }) => distance(point, simplex[0].point, search) < SMALLEST);
}

/** The first simplex lies along the axes. Later ones lie along them as a random mirror shows them. */
function cornersAround(origin: Point, round: number, { steps, random }: Search): Point[] {
  const normal = origin.map(() => normalDeviate(random));
  const weight = round === 0 ? 0 : 2 / norm(normal) ** 2;
  const sign = round > 0 && random() < 0.5 ? -1 : 1;
  const size = sign * SIZES[round % SIZES.length];
  return origin.map((_, corner) =>
    origin.map((value, axis) => {
      const direction = Number(axis === corner) - weight * normal[axis] * normal[corner];
      return value + size * steps[axis] * direction;
    }),
  );
}

function meanOf(vertices: readonly Vertex[]): Vertex {
  return {
    point: centroid(vertices),
    value: sum(vertices.map(({ value }) => value)) / vertices.length,
    stderr: norm(vertices.map(({ stderr }) => stderr)) / vertices.length,
  };
}

function centroid(vertices: readonly Vertex[]): Point {
  return vertices[0].point.map(
    (_, axis) => sum(vertices.map(({ point }) => point[axis])) / vertices.length,
  );
}

function between(from: Point, to: Point, share: number): Point {
  return from.map((value, axis) => value + share * (to[axis] - value));
}

/** In steps. */
function distance(a: Point, b: Point, { steps }: Search): number {
  return norm(a.map((value, axis) => (value - b[axis]) / steps[axis]));
}

function sorted(simplex: readonly Vertex[]): Vertex[] {
  // Two infinite values have no difference.
  return simplex.toSorted((a, b) => a.value - b.value || 0);
}
