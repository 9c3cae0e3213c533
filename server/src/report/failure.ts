import { NoisefoldError } from '../circuit/errors';

/** An error as plain data, which can cross a thread or a process. */
export interface RunFailure {
  readonly code: string;
  readonly message: string;
  /** From 1. */
  readonly line?: number;
}

export function describeFailure(error: unknown): RunFailure {
  if (error instanceof NoisefoldError) {
    return { code: error.code, message: error.message, line: error.line };
  }
  const reason = error instanceof Error ? error.message : String(error);
  return { code: 'internal-error', message: `Noisefold hit a fault of its own: ${reason}` };
}
