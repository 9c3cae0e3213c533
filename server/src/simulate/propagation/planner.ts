// From a circuit and its products to ladders, with what equal plans can share.
import type { Circuit } from '../../circuit/circuit';
import type { Product, Term } from '../../circuit/observable';
import type { NoiseModel } from '../../noise/model';
import { checkReading } from '../faults';
import { blocksOf, runnablePart } from './blocks';
import { coneOf, type Link } from './cone';
import { Ladder, type Route } from './ladder';
import { blocksUnder } from './maps';
import { finishingEarly } from './order';
import { type Plan, planOf } from './plan';
import { sweepOf } from './sweep';

export interface Planner {
  /** One for each product. Products with equal plans share theirs. */
  laddersOf(circuit: Circuit, terms: readonly Term[], pulse: () => void): Ladder[];
}

/** Bounds what is remembered over a long series of circuits, in characters of keys. */
const MOST_REMEMBERED = 2 ** 24;
/** A plan of this volume runs in less time than looking for a better one takes. */
const SMALL_VOLUME = 2 ** 16;

export function createPlanner(noise: NoiseModel): Planner {
  // The blocks are kept from one call to the next, each of which brings its own pulse.
  let onWork = (): void => {};
  const blockOf = blocksUnder(noise, () => onWork());
  const memos = new Map<string, Route['memo']>();
  let remembered = 0;

  function routeOf(plan: Plan): Route {
    if (remembered > MOST_REMEMBERED) {
      memos.clear();
      remembered = 0;
    }
    if (!memos.has(plan.key)) {
      memos.set(plan.key, new Map());
      remembered += plan.key.length + 1000;
    }
    return { plan, memo: memos.get(plan.key)! };
  }

  function ladderOf(plan: Plan, links: readonly Link[], pulse: () => void): Ladder {
    const sweep = plan.volume > SMALL_VOLUME ? sweepOf(links, plan.volume, pulse) : undefined;
    return new Ladder(routeOf(plan), sweep && routeOf(planOf(sweep, pulse)));
  }

  return {
    laddersOf(circuit, terms, pulse) {
      onWork = pulse;
      const products = terms.map(({ product }) => product);
      const blocks = blocksOf(partRead(circuit, products), blockOf, pulse);
      const ladders = new Map<string, Ladder>();
      return terms.map(({ coefficient, product }) => {
        const links = finishingEarly(coneOf(circuit, blocks, product, pulse), pulse);
        const plan = planOf(links, pulse);
        const ladder = ladders.get(plan.key) ?? ladderOf(plan, links, pulse);
        ladders.set(plan.key, ladder);
        ladder.weight += Math.abs(coefficient);
        return ladder;
      });
    },
  };
}

/** Throws if the circuit or a product is faulty, or this engine cannot run what they need. */
export function partRead(circuit: Circuit, products: readonly Product[]): Circuit {
  for (const product of products) checkReading(circuit, product);
  const wires = products.flatMap((product) => product.map(({ qubit }) => qubit));
  return runnablePart(circuit, wires);
}
