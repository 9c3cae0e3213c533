import type { GateForm } from '../../circuit/circuit';
import type { GateDefinition, Identifier, Type } from '../syntax/tree';
import type { IncludedFile } from './files';
import type { ValueType } from './types';

/** What a name stands for. An identifier's `symbol` is its place in the table of these. */
export type QasmSymbol = ValueSymbol | GateSymbol | FunctionSymbol;

interface Named {
  readonly name: string;
  /** Absent for what is built in. Its offsets are those of the file that declares it. */
  readonly declaration?: Identifier;
  /** The file that declares it. Absent for the main file, and for what is built in. */
  readonly file?: IncludedFile;
}

export interface ValueSymbol extends Named {
  /** An `alias` stands for qubits or bits, and a `parameter` is an angle that a gate takes. */
  readonly kind: 'qubit' | 'bit' | 'alias' | 'constant' | 'variable' | 'parameter';
  /** As written, where it is. */
  readonly type?: Type;
  /** As checked. Absent where an error hides it. */
  readonly valueType?: ValueType;
  /** Passed to a gate or subroutine, and so no register of the circuit. */
  readonly isArgument?: boolean;
}

export interface GateSymbol extends Named {
  readonly kind: 'gate';
  /** Absent for a gate that only calibrations define, each with a signature of its own. */
  readonly signature?: { readonly params: number; readonly qubits: number };
  /** Set when a call is one gate of the table. */
  readonly standard?: GateForm;
  readonly definition?: GateDefinition;
}

export interface FunctionSymbol extends Named {
  readonly kind: 'function';
  /** The numbers of arguments that it takes. */
  readonly arities: readonly number[];
}
