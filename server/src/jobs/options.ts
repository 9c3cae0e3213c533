import { SCALINGS } from '../mitigation/scaling/scale';
import { parseNoise } from '../noise/parse';
import { ENGINE_NAMES } from '../simulate/engineNames';
import {
  readAssignments,
  readAsymptote,
  readChoice,
  readFidelities,
  readFit,
  readLayers,
  readMemoryBudget,
  readRepeats,
  readScaleFactors,
  readSeed,
  readShots,
  readTimeBudget,
  readTimeLimit,
  readTolerance,
  readVariance,
} from './optionValues';

export interface OptionDefinition<T = unknown> {
  readonly summary: string;
  /** The values it takes, in Markdown. */
  readonly values: string;
  /** The flag's argument in `--help`. */
  readonly placeholder: string;
  /** As a user would write it. Empty where the default depends on the circuit. */
  readonly default: string;
  /** Values to offer. */
  readonly examples: readonly string[];
  /** The JSON types that the setting takes. */
  readonly types: readonly ('string' | 'number' | 'integer' | 'array' | 'object')[];
  /** Whether a second flag or directive adds to the first. */
  readonly isRepeatable?: boolean;
  /** Throws a NoisefoldError for a bad value. */
  readonly read: (text: string) => T;
}

/** The one table behind directives, settings, flags, library options and the reference. */
export const OPTIONS = {
  observable: {
    summary: 'What to measure.',
    values:
      'A Pauli sum (`0.5*Z0 Z1 - X2 + 1.2`), a label (`ZZI`), a projector (`P(011)`), or a file ' +
      'that holds one. By default, the projector on the likeliest ideal outcome.',
    placeholder: 'observable',
    default: '',
    examples: ['Z0', 'Z0 Z1', 'X0 X1'],
    types: ['string'],
    // What it means depends on the circuit's width, so it is read together with the circuit.
    read: (text: string): string => text,
  },
  noise: {
    summary: 'The noise that follows each gate.',
    values:
      '`none`, `depolarizing:P1,P2`, `amplitude-damping:G`, `over-rotation:E` or ' +
      '`angle-jitter:VARIANCE`, or several joined by ` + `.',
    placeholder: 'channels',
    default: 'depolarizing:0.001,0.01',
    examples: [
      'depolarizing:0.001,0.01',
      'amplitude-damping:0.002',
      'over-rotation:0.02',
      'angle-jitter:0.001',
      'none',
    ],
    types: ['string'],
    read: parseNoise,
  },
  scaling: {
    summary: 'How the noise is scaled.',
    values:
      '`global` folds the whole circuit; `left`, `right`, `random` and `all` fold gates; `layer` ' +
      'folds layers; `identity` adds idle layers; `parameter` adds noise to angles.',
    placeholder: 'method',
    default: 'global',
    examples: SCALINGS,
    types: ['string'],
    read: (text: string) => readChoice(text, SCALINGS),
  },
  scaleFactors: {
    summary: 'The noise scale factors to measure at.',
    values: 'Real numbers from 1 to 1000, separated by commas.',
    placeholder: 'list',
    default: '1, 3, 5',
    examples: ['1, 3, 5', '1, 2, 3'],
    types: ['string', 'array'],
    read: readScaleFactors,
  },
  fit: {
    summary: 'The model that is carried to zero noise.',
    values:
      '`auto`, `linear`, `poly:N`, `richardson`, `fake-nodes`, `exp`, `polyexp:N`, or ' +
      '`adaptive-exp`, which chooses its own scale factors.',
    placeholder: 'model',
    default: 'auto',
    examples: [
      'auto',
      'linear',
      'poly:2',
      'richardson',
      'fake-nodes',
      'exp',
      'polyexp:2',
      'adaptive-exp',
    ],
    types: ['string'],
    read: readFit,
  },
  asymptote: {
    summary: 'The value under endless noise, which an exponential decays to.',
    values: "A number, `none` to fit it, or `auto` for the observable's fully mixed value.",
    placeholder: 'value',
    default: 'auto',
    examples: ['auto', 'none', '0'],
    types: ['string', 'number'],
    read: readAsymptote,
  },
  shots: {
    summary: 'The shots for the whole run.',
    values:
      'A total, which is split so as to make the error smallest; a count for each scale factor, ' +
      'separated by commas; or `exact` for values without shot noise.',
    placeholder: 'count',
    default: '30000',
    examples: ['30000', 'exact'],
    types: ['integer', 'string', 'array'],
    read: readShots,
  },
  repeats: {
    summary: 'The draws of a random scaling that are averaged at each scale factor.',
    values: 'A whole number up to 1000, or `auto` for 16.',
    placeholder: 'count',
    default: 'auto',
    examples: ['auto', '32'],
    types: ['integer', 'string'],
    read: readRepeats,
  },
  foldGates: {
    summary: 'The gates that may be folded.',
    values: '`all`, or `two-qubit` for those on two or more qubits, which `global` cannot do.',
    placeholder: 'which',
    default: 'all',
    examples: ['all', 'two-qubit'],
    types: ['string'],
    read: (text: string) => readChoice(text, ['all', 'two-qubit']),
  },
  fidelities: {
    summary: 'The fidelities by which gates are weighed when folding.',
    values:
      "`KEY=F`, separated by commas, where a key is `single`, `double`, `triple` or a gate's " +
      'name. By default, all gates weigh the same.',
    placeholder: 'table',
    default: '',
    examples: ['single=0.999, double=0.99'],
    types: ['string', 'object'],
    read: readFidelities,
  },
  layers: {
    summary: 'The layers that the `layer` scaling folds.',
    values: 'Their numbers from 0, separated by commas. By default, all.',
    placeholder: 'list',
    default: '',
    examples: ['0, 1'],
    types: ['string', 'array'],
    read: readLayers,
  },
  parameterVariance: {
    summary: 'The variance that each angle has at scale factor 1, for the `parameter` scaling.',
    values: 'A number, in radians squared.',
    placeholder: 'value',
    default: '',
    examples: ['0.001'],
    types: ['string', 'number'],
    read: readVariance,
  },
  seed: {
    summary: 'The seed of every random choice.',
    values: 'A whole number. The same seed gives the same result.',
    placeholder: 'integer',
    default: '1',
    examples: ['1'],
    types: ['integer'],
    read: readSeed,
  },
  engine: {
    summary: 'The simulator.',
    values:
      '`dense` is exact, `propagation` suits wide circuits and `trajectories` deep ones; `auto` ' +
      'picks by their costs.',
    placeholder: 'name',
    default: 'auto',
    examples: ['auto', ...ENGINE_NAMES],
    types: ['string'],
    read: (text: string) => readChoice(text, ['auto', ...ENGINE_NAMES]),
  },
  tolerance: {
    summary: "The error of its own that an inexact engine aims for, in the observable's value.",
    values: "A number above 0, or `auto` for a thousandth of half the observable's range.",
    placeholder: 'value',
    default: 'auto',
    examples: ['auto', '0.01'],
    types: ['string', 'number'],
    read: readTolerance,
  },
  timeBudget: {
    summary: 'A simulation that is estimated to take longer on one core is refused at once.',
    values: 'A number of seconds.',
    placeholder: 'seconds',
    default: '120',
    examples: ['120', '1200'],
    types: ['number'],
    read: readTimeBudget,
  },
  memoryBudget: {
    summary: 'A simulation that is estimated to need more memory is refused at once.',
    values: 'A number of gigabytes.',
    placeholder: 'gigabytes',
    default: '2',
    examples: ['2', '0.5'],
    types: ['number'],
    read: readMemoryBudget,
  },
  timeLimit: {
    summary: 'How long a simulated run or workflow may take.',
    values: 'A number of seconds, or `none`.',
    placeholder: 'seconds',
    default: '3600',
    examples: ['3600', '60', 'none'],
    types: ['string', 'number'],
    read: readTimeLimit,
  },
  input: {
    summary: 'Values for the `input` declarations of OpenQASM 3.',
    values:
      '`NAME=VALUE`, or several separated by commas. A value may be an expression, as `pi/2`.',
    placeholder: 'NAME=VALUE',
    default: '',
    examples: ['theta=pi/2'],
    types: ['string', 'array'],
    isRepeatable: true,
    read: readAssignments,
  },
} as const satisfies Record<string, OptionDefinition>;

export type OptionName = keyof typeof OPTIONS;

export type ResolvedOptions = {
  readonly [Name in OptionName]: ReturnType<(typeof OPTIONS)[Name]['read']>;
};

export const OPTION_NAMES = Object.keys(OPTIONS) as readonly OptionName[];

export function isOptionName(name: string): name is OptionName {
  return Object.hasOwn(OPTIONS, name);
}

/** `scaleFactors` is `--scale-factors`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/gu, (letter) => `-${letter.toLowerCase()}`)}`;
}
