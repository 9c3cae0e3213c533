import { type CatalogueEntry, error, info } from '../diagnostic';

/** What only running the program can find. */
export const LOWERING_DIAGNOSTICS = {
  'not-finite': error('A value is infinite or not a number, as after a division by zero.'),
  'bad-input': error('The value given for an `input` does not suit its type.'),
  'missing-input': info('An `input` has no value, so the circuit cannot be run.'),
  'cannot-run': info('The program is valid, but uses something that cannot be simulated.'),
} as const satisfies Record<string, CatalogueEntry>;
