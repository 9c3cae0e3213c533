import type { Link } from './cone';

/** Choosing among more qubits than this would take longer than it saves. */
const MOST_QUBITS = 1024;

/**
 * The links in an order that finishes qubits early: next is always the qubit that needs the fewest
 * more links. Finishing one removes the terms that cannot overlap the start, and merges the others.
 */
export function finishingEarly(links: readonly Link[], pulse: () => void): readonly Link[] {
  const numbers = new Map<number, number>();
  const wires: number[][] = [];
  // For each wire, how many links of every wire must come before its end.
  const needs: Int32Array[] = [];
  for (const { qubits } of links) {
    for (const qubit of qubits) if (!numbers.has(qubit)) numbers.set(qubit, numbers.size);
  }
  const width = numbers.size;
  if (width > MOST_QUBITS) return links;
  for (let wire = 0; wire < width; wire++) {
    wires.push([]);
    needs.push(new Int32Array(width));
  }
  links.forEach(({ qubits }, index) => {
    if (index % 16 === 0) pulse();
    const [first, ...others] = qubits.map((qubit) => numbers.get(qubit)!);
    const need = needs[first];
    for (const other of others) {
      const more = needs[other];
      for (let wire = 0; wire < width; wire++) need[wire] = Math.max(need[wire], more[wire]);
    }
    for (const wire of [first, ...others]) need[wire] = wires[wire].push(index);
    for (const other of others) needs[other].set(need);
  });

  const done = new Int32Array(width);
  const costs = needs.map((need) => need.reduce((sum, count) => sum + count, 0));
  const ordered: Link[] = [];
  while (ordered.length < links.length) {
    const need = needs[cheapest(costs)];
    const batch = new Set<number>();
    for (let wire = 0; wire < width; wire++) {
      if (need[wire] <= done[wire]) continue;
      pulse();
      for (let count = done[wire]; count < need[wire]; count++) batch.add(wires[wire][count]);
      for (let other = 0; other < width; other++) {
        costs[other] -= Math.max(0, Math.min(needs[other][wire], need[wire]) - done[wire]);
      }
      done[wire] = need[wire];
    }
    for (const index of Int32Array.from(batch).sort()) ordered.push(links[index]);
  }
  return ordered;
}

/** Of those that cost anything. */
function cheapest(costs: readonly number[]): number {
  let best = -1;
  costs.forEach((cost, wire) => {
    if (cost > 0 && (best < 0 || cost < costs[best])) best = wire;
  });
  return best;
}
