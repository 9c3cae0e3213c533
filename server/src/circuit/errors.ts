/**
 * A failure that the user can act on: bad input, or valid input that cannot be run. Its message
 * is shown as it is. Any other error is a fault of the product.
 */
export class NoisefoldError extends Error {
  override readonly name = 'NoisefoldError';

  constructor(
    /** Stable and in kebab case, such as `too-wide`. */
    readonly code: string,
    message: string,
    /** The line of the circuit, from 1, that the failure is about. */
    readonly line?: number,
  ) {
    super(message);
  }
}

type Stop = 'cancelled' | 'time-limit';

/** Whether a monitor ended the work, which says nothing of the work itself. */
export function isStop(error: unknown): error is NoisefoldError & { code: Stop } {
  return error instanceof NoisefoldError && ['cancelled', 'time-limit'].includes(error.code);
}

/** Returns what would be thrown, if the user can act on it. A stop passes through. */
export function orRefusal<Result>(attempt: () => Result): Result | NoisefoldError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof NoisefoldError && !isStop(error)) return error;
    throw error;
  }
}

/** For work that only shows as it runs whether it fits, such as the branches of a wide circuit. */
export async function unlessTooWide<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof NoisefoldError && error.code === 'too-wide') return undefined;
    throw error;
  }
}
