import { NoisefoldError } from '../circuit/errors';

/** An error as plain data, which can cross a thread or a process. */
export interface RunFailure {
  readonly code: string;
  readonly message: string;
  /** From 1. */
  readonly line?: number;
}

/** Why a command can fail, besides the diagnostics of its file. The codes never change. */
export const FAILURES = {
  'bad-usage': 'A command or flag is unknown, missing or has a bad value.',
  'bad-circuit': 'A circuit that did not come from OpenQASM has a faulty gate.',
  'no-qubits': 'The file declares no qubits.',
  unsupported: 'The circuit has an operation that the engine cannot simulate.',
  'too-deep': 'The scaled circuit would have more than ten million gates.',
  'too-long': 'The folded circuit is too long to show in the editor.',
  'no-inputs': 'The file declares no `input` to sweep or optimize.',
  'bad-data': 'A table of values, or a file of counts, cannot be understood.',
  'bad-plan': "A plan's manifest is missing, damaged or from a newer version.",
  'missing-counts': 'Some circuits of a plan have no counts.',
  'mismatched-counts': 'Counts do not fit the circuit that they are given for.',
  'bad-executor': "A caller's executor returned something that is no result.",
  'damaged-report': 'A file is no report, or is cut off or changed so that it cannot be read.',
  'newer-report': 'A report has a later version of the format.',
  'no-data': 'A report is too old to hold what a refit or a rerun needs.',
  'no-circuit': 'A circuit was asked of the report of a table.',
  'not-simulated': 'The data of a report were measured elsewhere, so it cannot be run again.',
  cancelled: 'Ctrl-C stopped the run.',
  'over-budget': 'No engine can do the run within `timeBudget` and `memoryBudget`.',
  'time-limit': 'The run took longer than its `timeLimit`.',
  'cannot-print': 'The circuit cannot be written in this version of OpenQASM.',
  'unwritable-file': 'The result cannot be saved where it was asked for.',
  'not-open': 'The editor asked to run a file that is not open.',
  'observable-gone': 'The editor asked to run an observable that the file no longer has.',
  'out-of-memory': 'The machine has no room for the state.',
  'thread-lost': 'A thread of the engine ended in the middle of its work.',
  'worker-crashed': 'The thread that carried out the run ended. The next run starts a new one.',
  'internal-error': 'Noisefold has a fault of its own.',
} as const;

export function describeFailure(error: unknown): RunFailure {
  if (error instanceof NoisefoldError) {
    return { code: error.code, message: error.message, line: error.line };
  }
  const reason = error instanceof Error ? error.message : String(error);
  return { code: 'internal-error', message: `Noisefold hit a fault of its own: ${reason}` };
}
