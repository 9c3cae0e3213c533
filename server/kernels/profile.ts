// The noise profile's inner loops, on state vectors whose amplitudes each fill one SIMD register.
// server/src/simulate/profile/vectors.ts calls them. Every offset is in bytes.
//
// A kernel visits `count` of the offsets that have none of the bits `busy`, in ascending order from
// `first`, and returns the next one. So a long sweep can be made in short calls.
//
// A weight a + bi is stored as the two registers (a, a) and (−b, b).

import { next } from './profile/arithmetic';

export { applyTable, rotateThree, rotateTwo } from './profile/layers';
export { applyFull, applyMonomial, applySparse } from './profile/matrices';
export { addImage, addImages, addOverlaps } from './profile/reading';

/** Sets four neighbours at a time to a real number. */
export function fill(first: usize, count: u32, busy: usize, vector: usize, re: f64): usize {
  const value = f64x2(re, 0);
  for (; count > 0; count--, first = next(first, busy)) {
    v128.store(vector + first, value);
    v128.store(vector + first, value, 16);
    v128.store(vector + first, value, 32);
    v128.store(vector + first, value, 48);
  }
  return first;
}

/** Copies four neighbours at a time. */
export function copy(first: usize, count: u32, busy: usize, source: usize, target: usize): usize {
  for (; count > 0; count--, first = next(first, busy)) {
    v128.store(target + first, v128.load(source + first));
    v128.store(target + first, v128.load(source + first, 16), 16);
    v128.store(target + first, v128.load(source + first, 32), 32);
    v128.store(target + first, v128.load(source + first, 48), 48);
  }
  return first;
}
