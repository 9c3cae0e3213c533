import { createDenseExecutor } from '../denseExecutor';
import type { Engine } from '../engine';
import { refusalOf } from '../runnable';

export const denseEngine: Engine = ({ circuits }, { noise, threads }) =>
  refusalOf(circuits[0], [], noise) ?? {
    seconds: 0,
    bytes: 0,
    error: 0,
    width: circuits[0].qubits,
    start: () => createDenseExecutor(noise, threads),
  };
