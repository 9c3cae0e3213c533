// The expectations of products at the end of a trajectory.
import type { Product } from '../../circuit/observable';
import { wireProduct } from '../steps/reading';
import { isRecord } from '../steps/steps';
import type { Plan } from './plan';
import type { StateVector } from './state';
import { type Sums, sumsOf } from './sums';
import { recorded, type Records } from './walk';

export interface Products {
  /** Of each product's factors on qubits, and then of the identity if the length may not be 1. */
  readonly sums: Sums;
  readonly others: readonly { readonly weight: number; readonly onRecords: Product }[];
}

export function productsIn(plan: Plan, products: readonly Product[], onWork: () => void): Products {
  const onPositions: Product[] = [];
  const others = products.map((product) => {
    onWork();
    const { weight, factors } = wireProduct(plan, product);
    onPositions.push(
      factors
        .filter(({ qubit }) => !isRecord(qubit))
        .map(({ qubit, operator }) => ({ qubit: plan.positionOf.get(qubit)!, operator })),
    );
    return { weight, onRecords: factors.filter(({ qubit }) => isRecord(qubit)) };
  });
  if (plan.mayJump) onPositions.push([]);
  return { sums: sumsOf(onPositions, onWork), others };
}

export async function readValues(
  state: StateVector,
  records: Records,
  { sums, others }: Products,
): Promise<number[]> {
  const values = await state.read(sums);
  const norm = values[others.length] ?? 1;
  return others.map(({ weight, onRecords }, index) => {
    let value = (weight * values[index]) / norm;
    for (const { qubit, operator } of onRecords) {
      const bit = recorded(records, qubit);
      value *= operator === 'Z' ? 1 - 2 * bit : Number(Number(operator) === bit);
    }
    // Adding 0 turns −0 into 0.
    return value + 0;
  });
}
