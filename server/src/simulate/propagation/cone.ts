// The part of a circuit that acts on one product. Gates that commute with all that can reach them
// are left out, so it is often much smaller than the light cone of the wires.
import type { Circuit } from '../../circuit/circuit';
import { type Factor, isProjector, type Product } from '../../circuit/observable';
import type { CircuitBlock } from './fusion';
import { type Block, factorMap, measurementMap, ZERO } from './maps';
import { narrowed, ONLY_IDENTITY, setSupport, supportOn } from './support';

export interface Link extends Block {
  /** Of the observable after it, on its qubits. */
  readonly support: number;
  /** Whether it brings in a projector. */
  readonly projects: boolean;
}

/**
 * Last first. The links take the identity to the product's expectation times the identity: each
 * factor comes in only when a gate needs it.
 */
export function coneOf(
  { qubits: width }: Circuit,
  blocks: readonly CircuitBlock[],
  product: Product,
  pulse: () => void,
): Link[] {
  const links: Link[] = [];
  const supports = new Uint8Array(width).fill(ONLY_IDENTITY);
  const waiting = new Map(product.map((factor) => [factor.qubit, factor]));
  const take = (wire: number): Factor | undefined => {
    const factor = waiting.get(wire);
    waiting.delete(wire);
    return factor;
  };
  const factorSupport = ({ operator }: Factor) =>
    narrowed(factorMap(operator), ONLY_IDENTITY)!.support;
  for (const factor of product) {
    if (factor.qubit < width) supports[factor.qubit] = factorSupport(factor);
  }
  for (let index = blocks.length - 1; index >= 0; index--) {
    if (index % 16 === 0) pulse();
    const block = blocks[index];
    const read = block.bit === undefined ? undefined : take(width + block.bit);
    const map = read ? measurementMap(read.operator) : block.map;
    const acting = narrowed(map, supportOn(block.qubits, supports));
    if (!acting) continue;
    const qubits = acting.places.map((place) => block.qubits[place]);
    for (const factor of qubits.map(take)) {
      if (!factor) continue;
      links.push({
        map: factorMap(factor.operator),
        qubits: [factor.qubit],
        support: supports[factor.qubit],
        projects: isProjector(factor),
      });
    }
    setSupport(block.qubits, supports, acting.support);
    const projects = read !== undefined && isProjector(read);
    links.push({ map: acting.map, qubits, support: supportOn(qubits, supports), projects });
  }
  // What still waits is on bits that nothing is measured into, and those are 0.
  const isZero = [...waiting.values()].some(({ operator }) => operator === '1');
  return isZero ? [{ map: ZERO, qubits: [0], support: ONLY_IDENTITY, projects: false }] : links;
}
