import { GATE_NAMES, type GateLibrary, type GateName, GATES } from '../../circuit/gates';
import { CONSTANTS, FUNCTIONS } from '../builtins';
import { type Identifier, UNRESOLVED, type Version } from '../syntax/tree';
import type { QasmSymbol } from './symbols';

export type ScopeKind = 'global' | 'gate' | 'subroutine' | 'loop' | 'block';

interface Scope {
  readonly kind: ScopeKind;
  readonly names: Map<string, number>;
}

/**
 * The symbols of a program, and which of them are visible at the point being checked. Built-in
 * names and library gates lie outside the global scope, so a file may use those names itself.
 */
export class Scopes {
  readonly symbols: QasmSymbol[] = [];
  private readonly builtins = new Map<string, number>();
  private libraryGates = new Map<string, number>();
  private readonly wholeTable = new Map<string, number>();
  private stack: Scope[] = [{ kind: 'global', names: new Map() }];

  constructor(version: Version) {
    for (const name of CONSTANTS[version].keys()) {
      this.builtins.set(name, this.add({ kind: 'constant', name }));
    }
    for (const [name, { arities, isNonstandard }] of FUNCTIONS[version]) {
      if (!isNonstandard) this.addFunction(name, arities);
    }
    this.addLibrary(version === 2 ? 'qasm2' : 'qasm3');
  }

  get isGlobal(): boolean {
    return this.stack.length === 1;
  }

  isInside(kind: ScopeKind): boolean {
    return this.stack.some((scope) => scope.kind === kind);
  }

  within(kind: ScopeKind, action: () => void): void {
    this.stack.push({ kind, names: new Map() });
    action();
    this.stack.pop();
  }

  /** Runs `action` where none of the program's names is visible, and every gate of the table is. */
  apart(action: () => void): void {
    const { stack, libraryGates } = this;
    this.stack = [{ kind: 'global', names: new Map() }];
    this.libraryGates = this.wholeTable;
    for (const name of GATE_NAMES) this.addTableGate(name);
    action();
    this.stack = stack;
    this.libraryGates = libraryGates;
  }

  addFunction(name: string, arities: readonly number[]): void {
    this.builtins.set(name, this.add({ kind: 'function', name, arities }));
  }

  addLibrary(library: GateLibrary): void {
    for (const name of GATE_NAMES) {
      if (GATES[name].libraries.includes(library)) this.addTableGate(name);
    }
  }

  addTableGate(gate: GateName, name: string = gate): void {
    if (this.libraryGates.has(name)) return;
    const signature = { params: GATES[gate].params.length, qubits: GATES[gate].qubits.length };
    this.libraryGates.set(
      name,
      this.add({ kind: 'gate', name, signature, standard: { name: gate } }),
    );
  }

  /** `name` has been bound to a definition that is no part of the program. */
  addDefinedGate({ name, symbol }: Identifier): void {
    this.libraryGates.set(name, symbol);
  }

  hasLibraryGate(name: string): boolean {
    return this.libraryGates.has(name);
  }

  /** Binds the identifier. If the scope has the name already, that one stays, and this is false. */
  declare(identifier: Identifier, symbol: QasmSymbol): boolean {
    const { names } = this.stack[this.stack.length - 1];
    identifier.symbol = this.add(symbol);
    if (names.has(identifier.name)) return false;
    names.set(identifier.name, identifier.symbol);
    return true;
  }

  /** Binds the identifier to the innermost declaration that is visible. */
  resolve(identifier: Identifier): QasmSymbol | undefined {
    let isSealed = false;
    for (let level = this.stack.length - 1; level >= 0; level--) {
      const { kind, names } = this.stack[level];
      const found = names.get(identifier.name);
      if (found !== undefined && (!isSealed || UNCHANGING.has(this.symbols[found].kind))) {
        return this.bind(identifier, found);
      }
      isSealed ||= kind === 'gate' || kind === 'subroutine';
    }
    return this.bind(identifier, this.builtins.get(identifier.name));
  }

  /** Like `resolve`, where only a gate can stand: in `x x;` a qubit does not hide the gate. */
  resolveGate(identifier: Identifier): QasmSymbol | undefined {
    const own = this.stack[0].names.get(identifier.name);
    if (own !== undefined && this.symbols[own].kind === 'gate') return this.bind(identifier, own);
    const standard = this.libraryGates.get(identifier.name);
    return standard === undefined ? this.resolve(identifier) : this.bind(identifier, standard);
  }

  isDeclaredGlobally(name: string): boolean {
    return this.stack[0].names.has(name);
  }

  /** The program's own first, and of those the innermost. */
  *visible(): Generator<QasmSymbol> {
    let isSealed = false;
    for (const { kind, names } of this.stack.toReversed()) {
      for (const found of names.values()) {
        if (!isSealed || UNCHANGING.has(this.symbols[found].kind)) yield this.symbols[found];
      }
      isSealed ||= kind === 'gate' || kind === 'subroutine';
    }
    for (const found of this.libraryGates.values()) yield this.symbols[found];
    for (const found of this.builtins.values()) yield this.symbols[found];
  }

  private add(symbol: QasmSymbol): number {
    return this.symbols.push(symbol) - 1;
  }

  private bind(identifier: Identifier, symbol: number | undefined): QasmSymbol | undefined {
    identifier.symbol = symbol ?? UNRESOLVED;
    return symbol === undefined ? undefined : this.symbols[symbol];
  }
}

/** All that the body of a gate or subroutine sees of the scopes around it. */
const UNCHANGING = new Set<QasmSymbol['kind']>(['constant', 'gate', 'function']);
