import type { Circuit } from './circuit';
import type { Axis, Product } from './observable';

/**
 * Runs circuits: a simulator, or a device. It is all that mitigation knows of either.
 * Circuits come without final measurements; a task says what to read at the end instead.
 */
export interface Executor {
  /** For each task, the counts of each of its settings. The same seed gives the same counts. */
  sample(tasks: readonly SampleTask[], seed: number, monitor?: Monitor): Promise<Counts[][]>;
  /** For each task, the exact expectation of each of its products. A device has no such thing. */
  expect?(tasks: readonly ExpectTask[], monitor?: Monitor): Promise<number[][]>;
  /**
   * Set where a result is itself a random estimate, or the shots of a task are not independent.
   * Each circuit is then given as this many tasks, and the error is read from their spread. Tasks
   * at different places in a batch are independent and unbiased, even for the same circuit.
   */
  readonly replicas?: number;
  /**
   * With `replicas`: the largest weight that one random draw has in a circuit's result. An effect
   * that no draw met may be as large as that, however well the replicas agree.
   */
  readonly grain?: number;
  /** Whether its work grows with the shots. Otherwise further shots on a circuit are next to free. */
  readonly paysPerShot?: boolean;
}

/** Gives expectations that may be a little off, and no outcomes. */
export interface Approximator {
  /** For each task, the expectation of each of its products. */
  approximate(tasks: readonly ExpectTask[], monitor?: Monitor): Promise<Approximation[][]>;
}

export type Backend = Executor | Approximator;

export interface Approximation {
  readonly value: number;
  /** An estimate, on the safe side, of how far off the value is. 0 where nothing was dropped. */
  readonly error: number;
}

export interface SampleTask {
  readonly circuit: Circuit;
  readonly settings: readonly Setting[];
}

export interface ExpectTask {
  readonly circuit: Circuit;
  readonly products: readonly Product[];
}

/** One way to measure at the end of a circuit, and how often. */
export interface Setting {
  readonly probes: readonly Probe[];
  readonly shots: number;
}

/** Measures a qubit along an axis: outcome 0 is the eigenvalue +1. */
export interface Probe {
  /** Or the wire of a recorded bit (`bitWire`), which takes only Z. */
  readonly qubit: number;
  readonly axis: Axis;
}

/** Shots per outcome. A key has one digit per probe, and the first probe is rightmost. */
export type Counts = ReadonlyMap<string, number>;

export interface Monitor {
  /**
   * Called every few milliseconds of work with the share done, from 0 to 1. It cancels the work
   * by throwing, and the executor stays usable.
   */
  progress(fraction: number): void;
  /** An executor may give a task's result as soon as it has it. The tasks come in any order. */
  sampled?(task: number, counts: readonly Counts[]): void;
  expected?(task: number, values: readonly number[]): void;
  approximated?(task: number, values: readonly Approximation[]): void;
}
