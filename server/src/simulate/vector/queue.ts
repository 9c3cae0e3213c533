// The updates that wait for a state. Neighbours on the same qubits are multiplied, and a product
// that no longer entangles falls apart into the updates before it. So a fold U†U unravels from its
// middle outwards, and only what its faults have spoilt is left to run.
import { type Entries, fuse, scaled } from './factors';
import { type Update, updateOf } from './updates';

/** In a narrower state, running an update takes no longer than merging it. */
const LEAST_MERGED_WIDTH = 11;

/** What rounding may leave of a product's entangling part, as a share of its largest entry. */
const ROUNDING = 1e-13;

export class Queue {
  private updates: (Update | undefined)[] = [];
  /** For each position, the indices of the updates on it. */
  private stacks: number[][] = [];
  readonly isMerging: boolean;

  constructor(width: number) {
    this.isMerging = width >= LEAST_MERGED_WIDTH;
  }

  add(update: Update): void {
    if (!this.isMerging) this.updates.push(update);
    else if (!isNarrow(update)) this.push(update);
    else if (update.targets.length === 1) this.addSingle(update);
    else this.addPair(update);
  }

  /** Empties the queue. */
  take(): Update[] {
    const { updates } = this;
    this.updates = [];
    this.stacks = [];
    return updates.filter((update) => update !== undefined);
  }

  private addSingle(update: Update): void {
    const index = this.lastOn(update.targets[0]);
    if (index === undefined) return this.push(update);
    const last = this.updates[index]!;
    this.updates[index] = productOf([last, update], last.targets);
  }

  private addPair(update: Update): void {
    const { targets } = update;
    const [low, high] = targets.map((position) => this.lastOn(position));
    const before = (low === high ? [low] : [low, high]).flatMap((index) => {
      const isWithin = index !== undefined && (low === high || this.isSingle(index));
      return isWithin ? [this.remove(index)] : [];
    });
    const product = before.length === 0 ? update : productOf([...before, update], targets);
    const parts = partsOf(product.entries);
    if (!parts) return this.push(product);
    parts.forEach((entries, place) => this.addSingle(updateOf(entries, [targets[place]])));
  }

  /** The index of the last update on a position, if that one can be merged. */
  private lastOn(position: number): number | undefined {
    const index = this.stacks[position]?.at(-1);
    return index !== undefined && isNarrow(this.updates[index]!) ? index : undefined;
  }

  private isSingle(index: number): boolean {
    return this.updates[index]!.targets.length === 1;
  }

  private push(update: Update): void {
    const index = this.updates.push(update) - 1;
    for (const position of update.targets) (this.stacks[position] ??= []).push(index);
    for (let rest = update.controlMask; rest !== 0; rest &= rest - 1) {
      (this.stacks[31 - Math.clz32(rest & -rest)] ??= []).push(index);
    }
  }

  private remove(index: number): Update {
    const update = this.updates[index]!;
    for (const position of update.targets) this.stacks[position].pop();
    this.updates[index] = undefined;
    return update;
  }
}

function isNarrow({ controlMask, targets }: Update): boolean {
  return controlMask === 0 && targets.length <= 2;
}

function productOf(updates: readonly Update[], positions: readonly number[]): Update {
  const factors = updates.map(({ entries, targets }) => ({ entries, qubits: targets }));
  return updateOf(fuse(factors, positions), positions);
}

/** Where the entries of a matrix on the lower or the higher qubit lie in one on both. */
const OF_LOW = [0, 2, 8, 10];
const OF_HIGH = [0, 4, 16, 20];
const LOW_MASK = 10;

/** The matrices on each of two qubits whose Kronecker product this is, if there are any. */
function partsOf(entries: Entries): [Entries, Entries] | undefined {
  const squareAt = (at: number): number => entries[at] ** 2 + entries[at + 1] ** 2;
  let pivot = 0;
  for (let at = 2; at < entries.length; at += 2) if (squareAt(at) > squareAt(pivot)) pivot = at;
  const largest = squareAt(pivot);
  const [pivotRe, pivotIm] = [entries[pivot] / largest, -entries[pivot + 1] / largest];
  const low: number[] = [];
  const high: number[] = [];
  for (const offset of OF_LOW) {
    const at = (pivot & ~LOW_MASK) + offset;
    low.push(entries[at], entries[at + 1]);
  }
  let size = 0;
  for (const offset of OF_HIGH) {
    const at = (pivot & LOW_MASK) + offset;
    const re = entries[at] * pivotRe - entries[at + 1] * pivotIm;
    const im = entries[at] * pivotIm + entries[at + 1] * pivotRe;
    for (let i = 0; i < OF_LOW.length; i++) {
      const missRe = entries[offset + OF_LOW[i]] - (re * low[2 * i] - im * low[2 * i + 1]);
      const missIm = entries[offset + OF_LOW[i] + 1] - (re * low[2 * i + 1] + im * low[2 * i]);
      if (!(missRe ** 2 + missIm ** 2 <= ROUNDING ** 2 * largest)) return undefined;
    }
    high.push(re, im);
    size += (re * re + im * im) / 2;
  }
  // Both are then unitary if the product is, so that no scale builds up from one split to the next.
  const scale = Math.sqrt(size);
  return [scaled(low, scale), scaled(high, 1 / scale)];
}
