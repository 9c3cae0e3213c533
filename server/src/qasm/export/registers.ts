import type { Register } from '../../circuit/circuit';
import { GATE_NAMES, GATES } from '../../circuit/gates';
import { CONSTANTS, FUNCTIONS } from '../builtins';
import { NAME } from '../syntax/lexer';
import { KEYWORDS, VERSION_2_KEYWORDS } from '../syntax/tokens';
import type { Version } from '../syntax/tree';

/** The register that stands for the physical qubits `$0`, `$1`, … */
export const PHYSICAL = '$';

/** Starts the printed name of hidden bits, since neither version can declare them as such. */
export const HIDDEN_PREFIX = 'noisefold_';

/**
 * Returns a function that keeps a register's name where every reader of the version takes it,
 * and otherwise changes it as little as it can. `gates` are the names that the file defines.
 */
export function registerNamer(
  version: Version,
  gates: Iterable<string>,
  registers: readonly Register[],
): (register: Register) => Register {
  const libraries = version === 2 ? ['qasm2', 'qelib1', 'extended'] : ['qasm3', 'stdgates'];
  const taken = new Set([
    ...(version === 2 ? VERSION_2_KEYWORDS : KEYWORDS).keys(),
    ...CONSTANTS[version].keys(),
    ...FUNCTIONS[version].keys(),
    ...GATE_NAMES.filter((name) => GATES[name].libraries.some((each) => libraries.includes(each))),
    ...gates,
  ]);
  const wanted = new Set(registers.map(({ name }) => name));
  const suffixes = new Map<string, number>();
  return (register) => {
    const stem = spellable(preferredName(register), version);
    let name = stem;
    while (taken.has(name) || (name !== register.name && wanted.has(name))) {
      const suffix = (suffixes.get(stem) ?? 0) + 1;
      suffixes.set(stem, suffix);
      name = `${stem}_${suffix}`;
    }
    taken.add(name);
    return { ...register, name };
  };
}

/** The register that holds a qubit or bit. */
export function registerOf(registers: readonly Register[], wire: number): Register {
  let low = 0;
  let high = registers.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (registers[middle].start + registers[middle].size <= wire) low = middle + 1;
    else high = middle;
  }
  return registers[low];
}

export function printWire(registers: readonly Register[], wire: number): string {
  const { name, start } = registerOf(registers, wire);
  return name === PHYSICAL ? `$${wire - start}` : `${name}[${wire - start}]`;
}

function preferredName({ name, isHidden }: Register): string {
  if (name === PHYSICAL) return 'q';
  return isHidden && !name.startsWith(HIDDEN_PREFIX) ? HIDDEN_PREFIX + name : name;
}

function spellable(name: string, version: Version): string {
  if (version === 3 && NAME.test(name)) return name;
  const plain = name.replace(/\W/g, '_');
  return /^[a-z]/.test(plain) ? plain : `r_${plain}`;
}

/** The register whose bits, in order, are exactly these. */
export function wholeRegister(
  registers: readonly Register[],
  bits: readonly number[],
): Register | undefined {
  const register = registerOf(registers, bits[0]);
  const isWhole =
    bits.length === register.size && bits.every((bit, place) => bit === register.start + place);
  return isWhole ? register : undefined;
}
