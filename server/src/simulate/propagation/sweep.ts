// The same sum as a cone's links, taken along the qubits and not back through time. A long, shallow
// circuit, such as a folded ladder, then holds only the few stretches of wire that the sweep cuts.
// A term's size no longer tells what it counts for, so nothing may be dropped.
import { buildSparse } from '../../numerics/sparseMatrix';
import { sum } from '../../numerics/vector';
import type { Link } from './cone';
import { mapOf, type PauliMap, remembered } from './maps';
import { allows, choiceBits, ONLY_IDENTITY, supportAt } from './support';

/** A stretch of wire between two links, on which terms can differ. */
interface Leg {
  readonly support: number;
  /** The qubit that stands for it in the sweep, from its first link on. */
  holder?: number;
}

interface Node {
  readonly link: Link;
  /** Of the observable before the link, on its qubits. */
  readonly incoming: number;
  /** Into the link at each of its qubits, and then out of it. */
  readonly legs: readonly (Leg | undefined)[];
}

/** A sweep that could hold more than 2 to this power terms is of no use. */
const MOST_BITS = 22;
/** The legs that a link may close, or open. */
const MOST_LEGS = 4;

/** Nothing where the sweep would be too wide, or its volume not less than `volume`. */
export function sweepOf(
  links: readonly Link[],
  volume: number,
  pulse: () => void,
): Link[] | undefined {
  const nodes = alongQubits(nodesOf(links, pulse));
  if (!(volumeOf(nodes, pulse) < volume)) return undefined;
  let holders = 0;
  return nodes.map(({ link, incoming, legs }) => {
    pulse();
    let roles = 0;
    const qubits: number[] = [];
    const opened: Leg[] = [];
    legs.forEach((leg, place) => {
      if (!leg) return;
      roles += 3 ** place * (leg.holder === undefined ? OPENS : CLOSES);
      if (leg.holder === undefined) opened.push(leg);
      else qubits.push(leg.holder);
    });
    while (qubits.length < Math.max(1, opened.length)) qubits.push(holders++);
    opened.forEach((leg, place) => (leg.holder = qubits[place]));
    const supports = qubits.map(
      (_, place) => (opened.at(place)?.support ?? ONLY_IDENTITY) << (4 * place),
    );
    const map = turned(link.map, roles * SUPPORTS + incoming);
    return { map, qubits, support: sum(supports), projects: false };
  });
}

const [CLOSES, OPENS] = [1, 2];
/** More than any support. */
const SUPPORTS = 2 ** 20;

/**
 * The map from the legs that a link closes to those that it opens. `code` holds the role of each
 * leg as a digit of base 3, and the incoming support.
 */
const turned = remembered(({ height, starts, columns, values }: PauliMap, code: number) => {
  const incoming = code % SUPPORTS;
  const places: number[][] = [[], [], []];
  for (let place = 0, roles = Math.floor(code / SUPPORTS); roles > 0; place++) {
    places[roles % 3].push(place);
    roles = Math.floor(roles / 3);
  }
  const digitsAt = (role: number, all: number) =>
    sum(places[role].map((place, index) => ((all >> (2 * place)) & 3) << (2 * index)));
  const size = 4 ** Math.max(1, places[CLOSES].length, places[OPENS].length);
  const rows = Array.from({ length: size }, (): [number, number][] => []);
  for (let row = 0; row < height; row++) {
    if (!allows(incoming, row, height)) continue;
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      const all = row + height * columns[i];
      rows[digitsAt(CLOSES, all)].push([digitsAt(OPENS, all), values[i]]);
    }
  }
  return mapOf(
    buildSparse(size, size, (row, entries) => {
      for (const [column, value] of rows[row]) entries[column] = value;
    }),
  );
});

function nodesOf(links: readonly Link[], pulse: () => void): Node[] {
  const wires = new Map<number, Leg>();
  const ifOpen = (leg: Leg) => (choiceBits(leg.support) > 0 ? leg : undefined);
  return links.map((link) => {
    pulse();
    const before = link.qubits.map((qubit) => wires.get(qubit) ?? { support: ONLY_IDENTITY });
    const after = link.qubits.map((_, place): Leg => ({ support: supportAt(link.support, place) }));
    link.qubits.forEach((qubit, place) => wires.set(qubit, after[place]));
    const incoming = sum(before.map(({ support }, place) => support << (4 * place)));
    return { link, incoming, legs: [...before, ...after].map(ifOpen) };
  });
}

/** A link on one qubit goes with the one before it, or the first on several qubits. */
function alongQubits(nodes: readonly Node[]): Node[] {
  const ranks = ranksOf(nodes);
  const turnOf = ({ qubits }: Link) => Math.max(...qubits.map((qubit) => ranks.get(qubit)!));
  const turns = new Map<number, number>();
  const note = (link: Link): void => {
    if (link.qubits.length > 1) for (const qubit of link.qubits) turns.set(qubit, turnOf(link));
  };
  for (const { link } of nodes.toReversed()) note(link);
  return nodes
    .map((node) => {
      note(node.link);
      return { node, turn: turns.get(node.link.qubits[0]) ?? turnOf(node.link) };
    })
    .sort((a, b) => a.turn - b.turn)
    .map(({ node }) => node);
}

/** Numbers each connected set of qubits breadth first, from one of its far ends. */
function ranksOf(nodes: readonly Node[]): Map<number, number> {
  const neighbours = new Map<number, Set<number>>();
  for (const { link } of nodes) {
    for (const qubit of link.qubits) {
      const own = neighbours.get(qubit) ?? new Set<number>();
      neighbours.set(qubit, own);
      for (const other of link.qubits) own.add(other);
    }
  }
  const outwardFrom = (first: number): number[] => {
    const reached = new Set([first]);
    for (const qubit of reached) for (const other of neighbours.get(qubit)!) reached.add(other);
    return [...reached];
  };
  const ranks = new Map<number, number>();
  for (const first of neighbours.keys()) {
    if (ranks.has(first)) continue;
    for (const qubit of outwardFrom(outwardFrom(first).at(-1)!)) ranks.set(qubit, ranks.size);
  }
  return ranks;
}

/** As a plan's. Infinite for a sweep that is too wide. */
function volumeOf(nodes: readonly Node[], pulse: () => void): number {
  const open = new Set<Leg>();
  let bits = 0;
  let volume = 0;
  for (const node of nodes) {
    pulse();
    const legs = node.legs.filter((leg) => leg !== undefined);
    let closed = 0;
    for (const leg of legs) {
      const closes = open.delete(leg);
      if (closes) closed += 1;
      else open.add(leg);
      bits += (closes ? -1 : 1) * choiceBits(leg.support);
    }
    if (bits > MOST_BITS || Math.max(closed, legs.length - closed) > MOST_LEGS) return Infinity;
    volume += 2 ** bits;
  }
  return volume;
}
