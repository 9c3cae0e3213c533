// Chooses the cheapest routes through state vectors for a unitary circuit.
import type { Gate } from '../../circuit/circuit';
import type { Term } from '../../circuit/observable';
import { minimumBy, sum } from '../../numerics/vector';
import { isWithin } from '../choose';
import type { Cost } from '../engine';
import type { Pulse } from '../progress';
import { MOST_MEMORY_BYTES } from '../webAssembly';
import { backwardRoute, leastSecondsBackward } from './backward';
import { type Cone, coneOf } from './cone';
import { forwardRoute } from './forward';
import type { Route } from './route';
import { unitaryOf } from './unitaries';
import { vectorBytes } from './vectors';

/** Quicker than this, it is not worth planning for each term apart. */
const QUICK_SECONDS = 0.5;

/** Undefined where no state vector of that width can be held. It may be over the budget. */
export function exactRoute(
  gates: readonly Gate[],
  whole: Cone,
  terms: readonly Term[],
  budget: Cost,
  onWork: () => void,
): Route | undefined {
  const together = routeFor(whole, budget, onWork);
  const isQuick = together && together.seconds < QUICK_SECONDS && isWithin(together, budget);
  if (isQuick || terms.length < 2) return together;
  // The terms of a wide sum often have narrow cones of their own.
  const parts: Route[] = [];
  let seconds = 0;
  for (const term of terms) {
    const part = routeFor(coneOf(gates, [term]), budget, onWork);
    seconds += part?.seconds ?? 0;
    if (!part || (together && isWithin(together, budget) && seconds > together.seconds))
      return together;
    parts.push(part);
  }
  return cheapest([together, inTurn(parts)], budget);
}

function routeFor(cone: Cone, budget: Cost, onWork: () => void): Route | undefined {
  onWork();
  if (vectorBytes(cone.width, 1) > MOST_MEMORY_BYTES) return undefined;
  const unitaries = cone.blocks.map((block) => {
    onWork();
    return unitaryOf(block);
  });
  const forward = forwardRoute(cone, unitaries, onWork);
  if (isWithin(forward, budget) && forward.seconds < leastSecondsBackward(cone)) return forward;
  return cheapest([forward, backwardRoute(cone, unitaries)], budget);
}

function cheapest(routes: readonly (Route | undefined)[], budget: Cost): Route | undefined {
  const possible = routes
    .filter((route) => route !== undefined)
    .filter(({ bytes }) => bytes <= MOST_MEMORY_BYTES);
  const fitting = possible.filter((route) => isWithin(route, budget));
  return minimumBy(fitting.length > 0 ? fitting : possible, ({ seconds }) => seconds);
}

function inTurn(parts: readonly Route[]): Route {
  const seconds = sum(parts.map((part) => part.seconds));
  return {
    seconds,
    bytes: parts.reduce((most, { bytes }) => Math.max(most, bytes), 0),
    run(onEnvironment, pulse, threads) {
      let [done, value] = [0, 0];
      for (const part of parts) {
        const own: Pulse = (share) => pulse((done + share * part.seconds) / (seconds || 1));
        value += part.run(onEnvironment, own, threads);
        done += part.seconds;
      }
      return value;
    },
  };
}
