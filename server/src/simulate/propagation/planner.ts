// From a circuit and its products to ladders, with what equal plans can share.
import type { Circuit } from '../../circuit/circuit';
import type { Product, Term } from '../../circuit/observable';
import type { NoiseModel } from '../../noise/model';
import { checkReading } from '../faults';
import { blocksOf, runnablePart } from './blocks';
import { coneOf } from './cone';
import { Ladder, type Memo } from './ladder';
import { blocksUnder } from './maps';
import { finishingEarly } from './order';
import { type Plan, planOf } from './plan';

export interface Planner {
  /** One for each product. Products with equal plans share theirs. */
  laddersOf(circuit: Circuit, terms: readonly Term[], pulse: () => void): Ladder[];
}

/** Bounds what is remembered over a long series of circuits, in characters of keys. */
const MOST_REMEMBERED = 2 ** 24;

export function createPlanner(noise: NoiseModel): Planner {
  const blockOf = blocksUnder(noise);
  const memos = new Map<string, Memo>();
  let remembered = 0;

  function memoOf({ key }: Plan): Memo {
    const known = memos.get(key);
    if (known) return known;
    if (remembered > MOST_REMEMBERED) {
      memos.clear();
      remembered = 0;
    }
    remembered += key.length + 1000;
    const memo: Memo = new Map();
    memos.set(key, memo);
    return memo;
  }

  return {
    laddersOf(circuit, terms, pulse) {
      const products = terms.map(({ product }) => product);
      const blocks = blocksOf(partRead(circuit, products), blockOf, pulse);
      const ladders = new Map<string, Ladder>();
      return terms.map(({ coefficient, product }) => {
        const links = finishingEarly(coneOf(circuit, blocks, product, pulse), pulse);
        const plan = planOf(links, pulse);
        const ladder = ladders.get(plan.key) ?? new Ladder(plan, memoOf(plan));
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
