import { isWord, type Piece } from './pieces';

/** A gate call, as far as it has been typed. */
export interface PartialCall {
  /** The modifiers, each with its `@`. */
  readonly modifiers: readonly Piece[];
  /** The qubits that the modifiers add. A count that has to be computed stands as one name. */
  readonly controls: readonly string[];
  readonly hasKnownControls: boolean;
  /** Absent while only modifiers have been typed. */
  readonly name?: Piece;
  readonly params?: Piece;
  readonly operands: readonly Piece[];
}

/** Reads any statement that starts with a word as if it were a call. */
export function partialCall(statement: readonly Piece[]): PartialCall | undefined {
  const controls: string[] = [];
  let hasKnownControls = true;
  let next = 0;
  while (MODIFIERS.has(statement[next]?.text)) {
    const argument = statement[next + 1]?.text === '(' ? statement[next + 1] : undefined;
    const at = next + (argument ? 2 : 1);
    if (statement[at]?.text !== '@') break;
    if (statement[next].text.endsWith('ctrl')) {
      const count = argument ? Number(argument.inner.map(({ text }) => text).join(' ')) : 1;
      const isKnown = Number.isInteger(count) && count >= 1 && count <= MOST_LISTED_CONTROLS;
      const role = statement[next].text === 'ctrl' ? 'control' : 'negcontrol';
      controls.push(...(isKnown ? Array<string>(count).fill(role) : [`${role}s…`]));
      hasKnownControls &&= isKnown;
    }
    next = at + 1;
  }
  const modifiers = statement.slice(0, next);
  const name: Piece | undefined = statement[next++];
  if (name && !isWord(name.text)) return undefined;
  const params = statement[next]?.text === '(' ? statement[next++] : undefined;
  const hasDuration = statement[next]?.text === '[' && !statement[next].isOpen;
  const operands = statement.slice(hasDuration ? next + 1 : next);
  return { modifiers, controls, hasKnownControls, name, params, operands };
}

/** The names of a call's qubits, numbered where two would be alike. */
export function qubitRoles({ controls }: PartialCall, own: readonly string[]): string[] {
  const isTarget = controls.length > 0 && own.join() === 'qubit';
  const roles = [...controls, ...(isTarget ? ['target'] : own)];
  return roles.map((role, index) => {
    const alike = (some: string[]): number => some.filter((each) => each === role).length;
    return alike(roles) > 1 ? `${role}${alike(roles.slice(0, index + 1))}` : role;
  });
}

const MODIFIERS = new Set(['ctrl', 'negctrl', 'inv', 'pow']);
const MOST_LISTED_CONTROLS = 16;
