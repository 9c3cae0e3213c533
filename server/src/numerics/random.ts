/** Uniform numbers in [0, 1), with 53 random bits each. */
export type Random = () => number;

/** xoshiro128** (Blackman and Vigna). Any safe integer is a seed. */
export function seededRandom(seed: number): Random {
  const low = seed >>> 0;
  const high = Math.floor(seed / 2 ** 32) >>> 0;
  let a = scramble(low ^ 0x9e3779b9);
  let b = scramble(high ^ scramble(a + 1));
  let c = scramble(b + 2);
  let d = scramble(c + a + 3) | 1;
  const next = (): number => {
    const result = Math.imul(rotateLeft(Math.imul(b, 5), 7), 9);
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = rotateLeft(d, 11);
    return result;
  };
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}

/** The seed of an independent stream, named by a path of integers below `seed`. */
export function deriveSeed(seed: number, ...path: readonly number[]): number {
  let derived = seed;
  for (const step of path) {
    const base = Math.floor(seededRandom(derived)() * 2 ** 52);
    derived = Math.floor(seededRandom(base + step)() * 2 ** 52);
  }
  return derived;
}

/** A standard normal number, by Box and Muller's method. */
export function normalDeviate(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** A copy in uniformly random order. */
export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = Math.floor(random() * (last + 1));
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

/** The finaliser of MurmurHash3: a bijection on 32 bits in which every bit moves every other. */
function scramble(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

function rotateLeft(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}
