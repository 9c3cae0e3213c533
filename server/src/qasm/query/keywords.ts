// What each keyword means, and how a statement that starts with it goes on.
import { keywordsOf } from '../syntax/tokens';
import type { Version } from '../syntax/tree';

/** `action` is anywhere but in the body of a gate. */
export type Place = 'anywhere' | 'action' | 'global' | 'loop' | 'subroutine' | 'switch' | 'else';

export interface Keyword {
  readonly word: string;
  readonly summary: string;
  readonly place: Place;
  /** In the snippet syntax of the Language Server Protocol. */
  readonly snippet: string;
}

export function isKeyword(word: string, version: Version): boolean {
  return keywordsOf(version).has(word);
}

export function isTypeName(word: string): boolean {
  return TYPES.some((type) => type.word === word);
}

const BODY = '{\n\t$0\n}';

export const MODIFIERS = keywords('anywhere', {
  ctrl: [' @ ', 'Applies the gate where one more qubit, given first, is 1.'],
  negctrl: [' @ ', 'Applies the gate where one more qubit, given first, is 0.'],
  inv: [' @ ', 'Applies the inverse of the gate.'],
  pow: ['(${1:exponent}) @ ', 'Applies a power of the gate, whole or fractional.'],
});

export const TYPES = [
  ...keywords('global', {
    qubit: ['[${1:size}] ${2:q};', 'A qubit, or a register of them. Each starts in |0⟩.'],
    array: ['[${1:int}, ${2:size}] ${3:name};', 'An array of classical values of one type.'],
  }),
  ...keywords('action', {
    bit: ['[${1:size}] ${2:c};', 'A bit, or a register of them, which can hold measurements.'],
    bool: variable('Either `true` or `false`.'),
    int: variable('A signed integer. `int[n]` has n bits.'),
    uint: variable('An unsigned integer. `uint[n]` has n bits.'),
    float: variable('A floating-point number. `float[n]` has n bits.'),
    angle: variable('An angle that wraps around at 2π. `angle[n]` has steps of 2π/2ⁿ.'),
    complex: variable('A complex number, such as `1 + 2im`.'),
    duration: variable('A length of time, in `s`, `ms`, `us`, `ns` or samples (`dt`).'),
    stretch: [' ${1:name};', 'A duration that the compiler chooses.'],
  }),
];

const MEASURE = 'Measures qubits along Z, and stores the outcomes in bits.';
const IF = 'Carries out a statement only if the condition holds.';

const COMMON = [
  ...keywords('global', {
    include: [' "$1";', 'Reads another file in this place.'],
    gate: [` \${1:name} \${2:a} ${BODY}`, 'Defines a gate by other gates.'],
  }),
  ...keywords('action', { reset: [' ${1:qubit};', 'Puts qubits into |0⟩.'] }),
  ...keywords('anywhere', {
    barrier: [' ${1:qubits};', 'Keeps a compiler from moving or merging gates across it.'],
  }),
];

/** The keywords that can start a statement. */
export const STATEMENT_KEYWORDS: Readonly<Record<Version, readonly Keyword[]>> = {
  2: [
    ...COMMON,
    ...keywords('global', {
      qreg: [' ${1:q}[${2:size}];', 'Declares a register of qubits. Each starts in |0⟩.'],
      creg: [' ${1:c}[${2:size}];', 'Declares a register of bits. Each starts as 0.'],
      opaque: [' ${1:name} ${2:a};', 'Declares a gate without saying what it does.'],
    }),
    ...keywords('action', {
      measure: [' ${1:qubit} -> ${2:bit};', MEASURE],
      if: [' (${1:register} == ${2:1}) ', IF],
    }),
  ],
  3: [
    ...COMMON,
    ...MODIFIERS,
    ...TYPES,
    ...keywords('global', {
      def: [` \${1:name}($2) ${BODY}`, 'Defines a subroutine, which may measure and return.'],
      extern: [' ${1:name}(${2:int}) -> ${3:int};', 'Declares a function that the device has.'],
      input: [' ${1:float} ${2:name};', 'A variable that is given its value at each run.'],
      output: [' ${1:bit} ${2:name};', 'A variable that is a result of the program.'],
      defcalgrammar: [' "${1:openpulse}";', 'Names the language of `cal` and `defcal` bodies.'],
      defcal: [` \${1:name} \${2:\\$0} ${BODY}`, 'Gives the pulses that carry out an operation.'],
      cal: [` ${BODY}`, 'Holds declarations in the language of pulses.'],
      pragma: [' ', 'Passes the rest of the line to a compiler.'],
    }),
    ...keywords('anywhere', {
      const: [' ${1:int} ${2:name} = ${3:value};', 'A value that is known before the run.'],
      gphase: ['(${1:γ});', 'Multiplies the state by e^(iγ). A control makes that visible.'],
      for: [
        ` int \${1:i} in [\${2:0}:\${3:last}] ${BODY}`,
        'Repeats for each value of a range, set or array. A range includes both of its ends.',
      ],
    }),
    ...keywords('action', {
      measure: [' ${1:qubit} -> ${2:bit};', MEASURE],
      if: [` (\${1:condition}) ${BODY}`, IF],
      while: [` (\${1:condition}) ${BODY}`, 'Repeats for as long as the condition holds.'],
      switch: [
        ' (${1:value}) {\n\tcase ${2:0} {\n\t\t$0\n\t}\n}',
        'Carries out the one case that matches an integer.',
      ],
      let: [' ${1:name} = ${2:qubits};', 'Gives another name to some qubits or bits.'],
      delay: ['[${1:100ns}] ${2:qubit};', 'Lets qubits idle for a duration.'],
      box: [` ${BODY}`, 'Groups statements, so that they are timed as one.'],
      end: [';', 'Ends the program.'],
    }),
    ...keywords('loop', {
      break: [';', 'Leaves the innermost loop.'],
      continue: [';', 'Goes on with the next round of the innermost loop.'],
    }),
    ...keywords('subroutine', { return: ['$1;', 'Leaves the subroutine, with a value if given.'] }),
    ...keywords('switch', {
      case: [` \${1:value} ${BODY}`, 'Is carried out if the value is one of those listed.'],
      default: [` ${BODY}`, 'Is carried out if no case matches.'],
    }),
    ...keywords('else', { else: [` ${BODY}`, 'Is carried out if the condition does not hold.'] }),
  ],
};

type Entry = readonly [rest: string, summary: string];

function keywords(place: Place, entries: Record<string, Entry>): Keyword[] {
  return Object.entries(entries).map(([word, [rest, summary]]) => ({
    word,
    summary,
    place,
    snippet: word + rest,
  }));
}

function variable(summary: string): Entry {
  return [' ${1:name} = ${2:value};', summary];
}
