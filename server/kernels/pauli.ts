// The propagation engine's inner loops, in AssemblyScript. server/src/simulate/propagation/step.ts
// drives them, a bounded range at a time, and table.ts there documents the table of a step.
//
// A term is a coefficient, a fingerprint and a word in each plane. A word holds the Paulis of 16
// slots, so a step reads only the planes of its own qubits. The fingerprint is the exclusive or of
// 64 random bits for each set bit of those words. A coefficient of 0 marks a hole.
//
// Terms that a step mixes meet in a group: its key (8 bytes), its first term (4), that term's
// Pauli on the step's qubits (4), and a sum (8) for each Pauli that can come out.

/* eslint no-loss-of-precision: off -- AssemblyScript's integers have 64 bits */

/** For each qubit of the step, the address of its plane and its shift within a word. */
const PLACES: usize = 64;
/** The fingerprint of each Pauli on the step's qubits. */
const PRINTS: usize = 128;
const TABLE: usize = 16384;

let coefficients: usize = 0;
let prints: usize = 0;
let holes: usize = 0;
let chosen: usize = 0;
let buckets: usize = 0;
let planes: usize = 0;
let planeBytes: u32 = 0;
let planesEnd: usize = 0;
let groups: usize = 0;
let groupsLimit: usize = 0;
let capacity: u32 = 0;
let cut: f64 = 0;

let width: u32 = 0;
let bucketMask: u32 = 0;
let groupsEnd: usize = 0;
let nextGroup: usize = 0;
let packed: u32 = 0;

// Counts that the caller reads after each call, kept in memory because that is quicker than a call.
const DROPPED_SUM: usize = 0;
const DROPPED_SQUARES: usize = 8;
const LENGTH: usize = 16;
const HOLES: usize = 20;
const CHOSEN: usize = 24;
const GROUPS: usize = 28;
const MIXED: usize = 32;
const COPIED: usize = 36;
/** The largest coefficient that went into a group. */
const LARGEST: usize = 40;
const DROPPED_DIAGONAL: usize = 48;

/** Lays the arrays out from `start` to `end`, and makes the identity the only term. */
export function reset(start: usize, end: usize, room: u32, planeCount: u32, least: f64): void {
  capacity = room;
  cut = least;
  // The padding keeps the arrays out of each other's cache sets, and lets a scan overshoot.
  planeBytes = 4 * room + 320;
  coefficients = start;
  prints = coefficients + 2 * planeBytes;
  holes = prints + 2 * planeBytes;
  chosen = holes + planeBytes;
  buckets = chosen + planeBytes;
  planes = buckets + 4 * planeBytes;
  planesEnd = planes + planeCount * planeBytes;
  groups = planesEnd;
  groupsLimit = end;
  memory.fill(0, 0, PLACES);
  store<u32>(LENGTH, 1);
  store<f64>(coefficients, 1);
  store<u64>(prints, 0);
  for (let plane = planes; plane < planesEnd; plane += planeBytes) store<u32>(plane, 0);
}

/** Names the slot of the step's next qubit. Place 0 begins a step. */
export function aim(place: u32, slot: u32): void {
  if (place === 0) {
    memory.fill(CHOSEN, 0, 24);
    store<u64>(PRINTS, 0);
  }
  width = place + 1;
  store<usize>(PLACES + 8 * place, planes + (slot >> 4) * planeBytes);
  store<u32>(PLACES + 8 * place, 2 * (slot & 15), 4);
  for (let bit: u32 = 0; bit < 2; bit++) {
    const print = scramble(2 * slot + bit + 1);
    const known: usize = 8 << (2 * place + bit);
    for (let at = PRINTS; at < PRINTS + known; at += 8) {
      store<u64>(at + known, load<u64>(at) ^ print);
    }
  }
}

/** Lists the terms that are not the identity on the step's qubits. `from` is a multiple of 16. */
export function choose(from: u32, to: u32, takesAll: bool): void {
  let end = chosen + 4 * load<u32>(CHOSEN);
  const placesEnd = PLACES + 8 * width;
  for (let first = from; first < to; first += 16) {
    let found: u32 = takesAll ? 0xffff : 0;
    for (let place = PLACES; place < placesEnd; place += 8) {
      const at = load<usize>(place) + 4 * first;
      const mask = i32x4.splat(3 << load<u32>(place, 4));
      const low = i16x8.narrow_i32x4_s(isClear(at, mask), isClear(at + 16, mask));
      const high = i16x8.narrow_i32x4_s(isClear(at + 32, mask), isClear(at + 48, mask));
      found |= i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)) ^ 0xffff;
    }
    if (to - first < 16) found &= (1 << (to - first)) - 1;
    for (; found !== 0; found &= found - 1) {
      store<u32>(end, first + ctz(found));
      end += 4;
    }
  }
  store<u32>(CHOSEN, <u32>((end - chosen) >> 2));
}

/** Empties a range of the hash table, whose size is a power of 2. */
export function clear(from: u32, to: u32, size: u32): void {
  memory.fill(buckets + 4 * from, 0, 4 * (to - from));
  bucketMask = size - 1;
  groupsEnd = groups;
  nextGroup = groups;
}

/** Rewrites each listed term in place, or adds it to its group. False when memory runs out. */
export function gather(from: u32, to: u32): bool {
  for (let index = from; index < to; index++) {
    const term = load<u32>(chosen + 4 * index);
    const coefficient = load<f64>(coefficients + 8 * term);
    if (coefficient === 0) continue;
    const pauli = pauliOf(term);
    const row = TABLE + 16 * pauli;
    const first = TABLE + load<usize>(row, 4);
    const end = TABLE + load<usize>(row, 8);
    if (load<u32>(row) === 0) {
      const value = first === end ? 0 : coefficient * load<f64>(first);
      if (isKept(value)) rewrite(term, pauli ^ load<u32>(first, 8), value);
      else release(term);
      continue;
    }
    const family = TABLE + load<usize>(row);
    const key = load<u64>(prints + 8 * term) ^ printOf(pauli ^ load<u32>(family, 4));
    const bucket = bucketOf(key);
    let group = load<usize>(bucket);
    if (group === 0) {
      group = groupsEnd;
      const next = group + 16 + 8 * load<u32>(family);
      if (next + 16 > groupsLimit) return false;
      groupsEnd = next;
      store<usize>(bucket, group);
      store<u64>(group, key);
      store<u32>(group, term, 8);
      store<u32>(group, pauli, 12);
      for (let sum = group + 16; sum < next; sum += 16) v128.store(sum, f64x2.splat(0));
      count(GROUPS);
    } else release(term);
    count(MIXED);
    if (abs(coefficient) > load<f64>(LARGEST)) store<f64>(LARGEST, abs(coefficient));
    for (let entry = first; entry < end; entry += 16) {
      const sum = group + 8 * load<u32>(entry, 8);
      store<f64>(sum, load<f64>(sum, 16) + coefficient * load<f64>(entry), 16);
    }
  }
  return true;
}

/** Where a step turns other Paulis into the identity, adds the terms that were it already. */
export function join(from: u32, to: u32): void {
  for (let term = from; term < to; term++) {
    if (pauliOf(term) !== 0) continue;
    const group = load<usize>(bucketOf(load<u64>(prints + 8 * term)));
    if (group === 0) continue;
    const coefficient = load<f64>(coefficients + 8 * term);
    if (coefficient === 0) continue;
    store<f64>(group, load<f64>(group, 16) + coefficient, 16);
    release(term);
  }
}

/** Turns the sums of the next groups into terms. False when memory runs out. */
export function scatter(from: u32, to: u32, drifts: bool): bool {
  let group = nextGroup;
  for (let index = from; index < to; index++) {
    const term = load<u32>(group, 8);
    let pauli = load<u32>(group, 12);
    const family = TABLE + load<usize>(TABLE + 16 * pauli);
    const size = load<u32>(family);
    let isUsed = false;
    for (let member: u32 = 0; member < size; member++) {
      const value = load<f64>(group + 8 * member, 16);
      const outcome = load<u32>(family + 4 * member, 4);
      if (!isKept(value)) {
        if (drifts && flipsIn(outcome) === 0 && flipsOf(term) === flipsIn(pauli)) {
          store<f64>(DROPPED_DIAGONAL, load<f64>(DROPPED_DIAGONAL) + abs(value));
        }
        continue;
      }
      if (isUsed) {
        const fresh = vacancy();
        if (fresh === capacity) return false;
        copy(term, fresh);
        rewrite(fresh, pauli ^ outcome, value);
        count(COPIED);
      } else {
        rewrite(term, pauli ^ outcome, value);
        pauli = outcome;
        isUsed = true;
      }
    }
    if (!isUsed) release(term);
    group += 16 + 8 * size;
  }
  nextGroup = group;
  return true;
}

/** Closes the holes. It must be called on the whole list, in ascending ranges. */
export function pack(from: u32, to: u32): void {
  if (from === 0) packed = 0;
  for (let term = from; term < to; term++) {
    const coefficient = load<f64>(coefficients + 8 * term);
    if (coefficient === 0) continue;
    copy(term, packed);
    store<f64>(coefficients + 8 * packed++, coefficient);
  }
  if (to < load<u32>(LENGTH)) return;
  store<u32>(LENGTH, packed);
  store<u32>(HOLES, 0);
}

/** The sum of all coefficients. */
export function total(): f64 {
  let sum: f64 = 0;
  for (let term: u32 = 0; term < load<u32>(LENGTH); term++) {
    sum += load<f64>(coefficients + 8 * term);
  }
  return sum;
}

/** The sum of the squares of the coefficients. */
export function weigh(): f64 {
  let sum: f64 = 0;
  const end = coefficients + 8 * load<u32>(LENGTH);
  for (let at = coefficients; at < end; at += 8) sum += load<f64>(at) * load<f64>(at);
  return sum;
}

/** How many of a word's Paulis are X or Y. */
function flipsIn(word: u32): u32 {
  return popcnt((word ^ (word >> 1)) & 0x55555555);
}

function flipsOf(term: u32): u32 {
  let flips: u32 = 0;
  for (let plane = planes; plane < planesEnd; plane += planeBytes) {
    flips += flipsIn(load<u32>(plane + 4 * term));
  }
  return flips;
}

function isClear(at: usize, mask: v128): v128 {
  return i32x4.eq(v128.and(v128.load(at), mask), i32x4.splat(0));
}

function pauliOf(term: u32): u32 {
  let pauli = digitOf(term, PLACES);
  for (let place: u32 = 1; place < width; place++) {
    pauli |= digitOf(term, PLACES + 8 * place) << (2 * place);
  }
  return pauli;
}

function digitOf(term: u32, place: usize): u32 {
  return (load<u32>(load<usize>(place) + 4 * term) >> load<u32>(place, 4)) & 3;
}

function printOf(pauli: u32): u64 {
  return load<u64>(PRINTS + 8 * pauli);
}

/** The bucket that holds the key's group, or the empty one where it belongs. */
function bucketOf(key: u64): usize {
  let index = (<u32>((key * 0x9e3779b97f4a7c15) >> 36)) & bucketMask;
  let group = load<usize>(buckets + 4 * index);
  while (group !== 0 && load<u64>(group) !== key) {
    index = (index + 1) & bucketMask;
    group = load<usize>(buckets + 4 * index);
  }
  return buckets + 4 * index;
}

function isKept(value: f64): bool {
  const size = abs(value);
  if (size >= cut) return true;
  store<f64>(DROPPED_SUM, load<f64>(DROPPED_SUM) + size);
  store<f64>(DROPPED_SQUARES, load<f64>(DROPPED_SQUARES) + size * size);
  return false;
}

/** `change` is the exclusive or of the old and the new Pauli on the step's qubits. */
function rewrite(term: u32, change: u32, value: f64): void {
  store<f64>(coefficients + 8 * term, value);
  store<u64>(prints + 8 * term, load<u64>(prints + 8 * term) ^ printOf(change));
  for (let place: u32 = 0; place < width; place++) {
    const at = load<usize>(PLACES + 8 * place) + 4 * term;
    const flips = ((change >> (2 * place)) & 3) << load<u32>(PLACES + 8 * place, 4);
    store<u32>(at, load<u32>(at) ^ flips);
  }
}

function copy(source: u32, target: u32): void {
  store<u64>(prints + 8 * target, load<u64>(prints + 8 * source));
  for (let plane = planes; plane < planesEnd; plane += planeBytes) {
    store<u32>(plane + 4 * target, load<u32>(plane + 4 * source));
  }
}

function release(term: u32): void {
  store<f64>(coefficients + 8 * term, 0);
  store<u32>(holes + 4 * load<u32>(HOLES), term);
  count(HOLES);
}

/** A hole, or else the place after the last term. */
function vacancy(): u32 {
  const left = load<u32>(HOLES);
  if (left === 0) {
    count(LENGTH);
    return load<u32>(LENGTH) - 1;
  }
  store<u32>(HOLES, left - 1);
  return load<u32>(holes + 4 * (left - 1));
}

function count(counter: usize): void {
  store<u32>(counter, load<u32>(counter) + 1);
}

/** SplitMix64 (Steele, Lea and Flood). */
function scramble(seed: u64): u64 {
  let bits = seed * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}
