import { type CatalogueEntry, error, info, warning } from '../diagnostic';

/** What only running the program can find. */
export const LOWERING_DIAGNOSTICS = {
  'not-finite': error('A value is infinite or not a number, as after a division by zero.'),
  'invalid-value': error('A value makes no sense in its place, such as a step of 0.'),
  'bad-input': error('The value given for an `input` does not suit its type.'),
  'signed-comparison': warning('Measured bits read as an `int` can never equal this number.'),
  'wrapped-input': warning('The value given for an `input angle` lies outside [0, 2π), and wraps.'),
  'qiskit-phase': warning(
    "A definition of a standard gate is right only with Qiskit's `U`, and is read as that gate.",
  ),
  'ambiguous-phase': warning(
    'A definition of a standard gate differs from it, and a phase that tools disagree on shows.',
  ),
  'missing-input': info('An `input` has no value, so the circuit cannot be run.'),
  'unassigned-value': info('A variable is read before it has a value, so a run is undefined.'),
  'cannot-run': info('The program is valid, but uses something that cannot be simulated.'),
} as const satisfies Record<string, CatalogueEntry>;

/** Whether the code says that a valid program cannot go on at this place. */
export function isObstacle(code: string): boolean {
  return code === 'cannot-run' || code === 'unassigned-value';
}
