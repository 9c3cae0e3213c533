import { type CatalogueEntry, error, warning } from './diagnostic';
import { LOWERING_DIAGNOSTICS } from './lower/catalogue';

/** Every diagnostic about OpenQASM itself. The codes are public and never change. */
export const QASM_DIAGNOSTICS = {
  'syntax-error': error('The text does not follow the grammar of its OpenQASM version.'),
  'missing-semicolon': error('A statement does not end with `;`.'),
  'unknown-version': error('The header names a version other than 2 or 3.'),
  'misplaced-statement': error('The statement is not allowed in this place.'),
  'include-failed': error('An included file cannot be read.'),
  'include-cycle': error('A file includes itself, directly or through other files.'),
  'unknown-gate': error('No gate of this name has been defined.'),
  'unknown-name': error('No register, variable or function of this name is visible here.'),
  'duplicate-name': error('The name is already declared in this scope.'),
  'type-mismatch': error('A name or value is of the wrong kind, such as a bit used as a qubit.'),
  'parameter-count': error('A gate or function is given the wrong number of parameters.'),
  'qubit-count': error('A gate is given the wrong number of qubits.'),
  'repeated-qubit': error('A gate, subroutine or alias is given the same qubit twice.'),
  'index-out-of-range': error('An index lies outside its register or array.'),
  'size-mismatch': error('Registers or arrays that are used together differ in size.'),
  'invalid-size': error('A size, a width or a number of controls is not a positive integer.'),
  'recursive-gate': error('A gate calls itself.'),
  'missing-return': error('A subroutine that has a result type does not return a value.'),
  'invalid-switch': error('A `switch` has no case, or the same case twice.'),
  'limit-exceeded': error('The program is past a limit on nesting, size, includes or errors.'),
  'missing-header': warning('A file that reads as OpenQASM 2 lacks `OPENQASM 2.0;`.'),
  'missing-include': warning('A standard gate is used, but its library is not included.'),
  'redefined-gate': warning('The file defines a gate of its library anew. Its definition is used.'),
  'nonstandard-gate': warning(
    'A gate that an exporter takes for granted is in no included library.',
  ),
  'nonstandard-construct': warning(
    'The specification does not allow this, but its meaning is plain.',
  ),
  'empty-register': warning('A register has size 0, so operations on it do nothing.'),
  'integer-division': warning('In OpenQASM 3, `1/2` is 0: dividing integers drops the remainder.'),
  ...LOWERING_DIAGNOSTICS,
} as const satisfies Record<string, CatalogueEntry>;

export type DiagnosticCode = keyof typeof QASM_DIAGNOSTICS;
