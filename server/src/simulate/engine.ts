// What every engine offers, so that one can be chosen before any of them runs.
import type { Circuit } from '../circuit/circuit';
import type { NoisefoldError } from '../circuit/errors';
import type { Approximator, Executor, Probe } from '../circuit/executor';
import type { Term } from '../circuit/observable';
import type { NoiseModel } from '../noise/model';
import type { Pulse } from './progress';
import type { ThreadPool } from './threadPool';

/**
 * Says what the work would cost, or why this engine cannot do it. The answer comes within a
 * fraction of a second, and depends on neither the machine nor the number of threads.
 */
export type Engine = (work: Work, settings: EngineSettings, pulse: Pulse) => Offer | NoisefoldError;

export interface Work {
  /** Without final measurements, and not cut to any light cone. */
  readonly circuits: readonly Circuit[];
  /** Their sum is wanted on each circuit. */
  readonly terms: readonly Term[];
  /** Absent for values without shot noise. */
  readonly sampling?: {
    /** The bases that each circuit is measured in. */
    readonly bases: readonly (readonly Probe[])[];
    /** Of all circuits and bases together. */
    readonly shots: number;
  };
}

export interface EngineSettings {
  readonly noise: NoiseModel;
  readonly seed: number;
  /** The error in the sum on each circuit that an inexact engine aims to stay within. */
  readonly tolerance: number;
  /** An inexact engine gives up some of its accuracy to stay within it. */
  readonly budget: Cost;
  readonly threads?: ThreadPool;
}

export interface Cost {
  /** On one core of the machine in docs/benchmarks.md. */
  readonly seconds: number;
  readonly bytes: number;
}

/** It may be over the budget, and then tells how much would be needed. */
export interface Offer extends Cost {
  /** The engine's own error in the sum that is to be expected. 0 for an exact one. */
  readonly error: number;
  /** The qubits that it holds at once, or for propagation those in the light cone. */
  readonly width: number;
  /** It takes any circuits, though the cost is that of the work's. */
  start(): Executor | Approximator;
}
