import type { Operation } from '../../circuit/circuit';
import type { Random } from '../../numerics/random';
import type { Weigh } from './weights';

/** A way to scale noise. */
export type Method = (operations: readonly Operation[], request: Request) => Scaled;

export interface Request {
  readonly factor: number;
  readonly weigh: Weigh;
  readonly random: Random;
  /** Those that layer folding may fold, from 0. All of them when empty. */
  readonly layers: readonly number[];
  /** Of each angle, at factor 1. */
  readonly variance: number;
}

export interface Scaled {
  readonly operations: Operation[];
  /** The factor achieved. */
  readonly scale: number;
}
