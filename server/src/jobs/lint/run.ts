// Whether the options suit one another and the circuit.
import type { Circuit } from '../../circuit/circuit';
import { NoisefoldError } from '../../circuit/errors';
import { lightCone } from '../../circuit/lightCone';
import type { ObservableScope } from '../../circuit/parseObservable';
import type { Quantity } from '../../mitigation/fitting/curve';
import { pointsNeeded } from '../../mitigation/fitting/models';
import { collapsedFactors, firstDraw } from '../../mitigation/levels';
import { scaledSize } from '../../mitigation/scaling/scale';
import { requireFeasible } from '../../mitigation/zne';
import { maxDecayRate } from '../../noise/decay';
import { sum } from '../../numerics/vector';
import type { Diagnostic, Fix } from '../../qasm/diagnostic';
import { refusalOf } from '../../simulate/runnable';
import type { Configuration } from '../configuration';
import { mitigationDiagnostic } from '../diagnostics';
import type { CircuitDocument } from '../document';
import { setDirective } from '../edits';
import { readObservable } from '../observables';
import type { OptionName, ResolvedOptions } from '../options';
import { findGiven, resolveOptions } from '../resolveOptions';
import { placeOfLine, placeOfOptions } from './places';

export interface PreparedCircuit {
  /** Without its final measurements. */
  readonly body: Circuit;
  readonly scope: ObservableScope;
}

export function lintRun(
  document: CircuitDocument,
  configuration: Configuration,
  prepared: PreparedCircuit | undefined,
): Diagnostic[] {
  const refusal = prepared && refusalOf(prepared.body, []);
  const tooWide = refusal
    ? [mitigationDiagnostic('too-wide', refusal.message, placeOfLine(document, refusal.line))]
    : [];
  // An option that cannot be read has a diagnostic of its own, or fails the run.
  const options = unlessRefused(() => resolveOptions(document, configuration));
  if (!options || document.analysis.program.statements.length === 0) return tooWide;
  const run = { document, configuration, options };
  const finding =
    infeasible(run) ??
    (prepared && collapsed(run, prepared.body)) ??
    (prepared && !refusal ? tooNoisy(run, prepared) : undefined);
  return finding ? [...tooWide, finding] : tooWide;
}

interface Run {
  readonly document: CircuitDocument;
  readonly configuration: Configuration;
  readonly options: ResolvedOptions;
}

const CONFLICTING: readonly OptionName[] = [
  'foldGates',
  'layers',
  'fidelities',
  'scaling',
  'shots',
  'fit',
];

function infeasible(run: Run): Diagnostic | undefined {
  const { document, configuration, options } = run;
  const { fit, scaleFactors, asymptote } = options;
  const quantity = asymptote === 'none' ? {} : { asymptote: 0 };
  try {
    requireFeasible(options, quantity);
    return undefined;
  } catch (error) {
    const { code, message } = error as NoisefoldError;
    if (code === 'conflicting-options') {
      return mitigationDiagnostic(
        code,
        message,
        placeOfOptions(document, configuration, CONFLICTING),
        scalingFixes(run, quantity),
      );
    }
    const enough = oddFactors(pointsNeeded(fit, quantity));
    return mitigationDiagnostic(
      'too-few-points',
      message,
      placeOfOptions(document, configuration, ['scaleFactors', 'fit']),
      [
        useFix(run, 'scaleFactors', enough),
        ...(scaleFactors.length > 1 ? [useFix(run, 'fit', 'auto')] : []),
      ],
    );
  }
}

/** The first scaling with which the other options do go together. */
function scalingFixes(run: Run, quantity: Quantity): Fix[] {
  const scaling = (['all', 'layer'] as const).find((candidate) =>
    unlessRefused(() => {
      requireFeasible({ ...run.options, scaling: candidate }, quantity);
      return true;
    }),
  );
  return scaling ? [useFix(run, 'scaling', scaling)] : [];
}

/** Gates that are folded on a keystroke. Factors collapse on short circuits. */
const MOST_FOLDED = 20_000;

function collapsed(run: Run, body: Circuit): Diagnostic | undefined {
  const { document, configuration, options } = run;
  const { scaleFactors } = options;
  if (options.fit === 'adaptive-exp' || scaleFactors.every((factor) => factor % 2 === 1))
    return undefined;
  if (scaledSize(body, options, Math.max(...scaleFactors)) > MOST_FOLDED) return undefined;
  const scaled = unlessRefused(() =>
    scaleFactors.map((factor) => firstDraw(body, options, factor)),
  );
  const warning = scaled && collapsedFactors(scaled).at(0);
  if (!warning) return undefined;
  return mitigationDiagnostic(
    'collapsed-factors',
    warning.message,
    placeOfOptions(document, configuration, ['scaleFactors', 'scaling']),
    [useFix(run, 'scaleFactors', oddFactors(scaleFactors.length))],
  );
}

/** The share of a signal that rounding hides in an exact run. */
const EXACT_FLOOR = 1e-10;

function tooNoisy(run: Run, prepared: PreparedCircuit): Diagnostic | undefined {
  const { document, configuration, options } = run;
  const { scaleFactors, shots, noise } = options;
  const floor =
    shots === 'exact' ? EXACT_FLOOR : Math.sqrt(scaleFactors.length / sum([shots].flat()));
  const largest = Math.max(...scaleFactors);
  const isTooNoisy = (rate: number): boolean => rate * largest > Math.max(1, -Math.log(floor));
  if (!isTooNoisy(maxDecayRate(prepared.body, noise))) return undefined;
  const rate = Math.min(
    ...termWires(run, prepared.scope).map((wires) =>
      maxDecayRate(wires ? lightCone(prepared.body, wires) : prepared.body, noise),
    ),
  );
  if (!isTooNoisy(rate)) return undefined;

  // The largest factor at which the signal stands three errors above the floor.
  const reach = Math.floor((10 * -Math.log(3 * floor)) / rate) / 10;
  const canHelp = reach >= 1.2;
  const hiddenBy = shots === 'exact' ? 'rounding' : `the shot noise of ${percent(floor)}`;
  return mitigationDiagnostic(
    'too-noisy',
    `By the error rates, scale factor ${largest} may leave as little as ` +
      `${percent(Math.exp(-rate * largest))} of the signal, which is less than ${hiddenBy}. ` +
      (canHelp ? 'Use smaller factors or more shots.' : 'Shorten the circuit, or lower the noise.'),
    placeOfOptions(document, configuration, ['scaleFactors', 'noise']),
    canHelp ? [smallerFactorsFix(run, reach)] : [],
  );
}

/** Between odd factors, only random folding scales all of the noise evenly. */
function smallerFactorsFix(run: Run, reach: number): Fix {
  if (reach >= 3)
    return useFix(run, 'scaleFactors', oddFactors(Math.min(3, Math.floor((reach + 1) / 2))));
  const fix = useFix(run, 'scaleFactors', `1, ${Number(((1 + reach) / 2).toFixed(2))}, ${reach}`);
  if (run.options.scaling === 'random') return fix;
  return {
    title: `${fix.title}, with random folding`,
    edits: [...fix.edits, setDirective(run.document, 'scaling', 'random')],
  };
}

/** Only so many terms are tried, since each takes a pass over the circuit. */
const TERMS_TRIED = 3;

/** The wires of the observable's narrowest terms. Undefined stands for all wires. */
function termWires(
  { document, configuration }: Run,
  scope: ObservableScope,
): (readonly number[] | undefined)[] {
  const given = findGiven(document, configuration, 'observable');
  if (!given.text) return [scope.bits?.length ? undefined : scope.measured];
  const chosen = unlessRefused(() => readObservable(given, document.source, scope));
  if (!chosen || chosen.observable.terms.length === 0) return [[]];
  return chosen.observable.terms
    .map(({ product }) => product.map(({ qubit }) => qubit))
    .sort((a, b) => a.length - b.length)
    .slice(0, TERMS_TRIED);
}

function useFix({ document }: Run, name: OptionName, value: string): Fix {
  return { title: `Set ${name} to ${value}`, edits: [setDirective(document, name, value)] };
}

function oddFactors(count: number): string {
  return Array.from({ length: count }, (_, index) => 2 * index + 1).join(', ');
}

function percent(share: number): string {
  return share < 1e-6 ? '0 %' : `${Number((100 * share).toPrecision(2))} %`;
}

function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof NoisefoldError) return undefined;
    throw error;
  }
}
