import { lightCone } from '../../circuit/lightCone';
import type { ObservableScope } from '../../circuit/parseObservable';
import { maxDecayRate } from '../../noise/decay';
import { sum } from '../../numerics/vector';
import type { Diagnostic, Fix } from '../../qasm/diagnostic';
import { mitigationDiagnostic } from '../diagnostics';
import { setDirective } from '../edits';
import { readObservable } from '../observables';
import { findGiven } from '../resolveOptions';
import { oddFactors, type PreparedCircuit, type Run, unlessRefused, useFix } from './context';
import { placeOfOptions } from './places';

/** The share of a signal that rounding hides in an exact run. */
const EXACT_FLOOR = 1e-10;

/** Goes by the error rates alone, which give the most that the noise can take. */
export function tooNoisy(run: Run, prepared: PreparedCircuit): Diagnostic | undefined {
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
  const left = Math.exp(-rate * largest);
  const hiddenBy = shots === 'exact' ? 'rounding' : `the shot noise of ${percent(floor)}`;
  return mitigationDiagnostic(
    'too-noisy',
    `By the error rates, scale factor ${largest} may leave ` +
      `${left < 1e-6 ? 'next to nothing' : `as little as ${percent(left)}`} of the signal, which is less than ${hiddenBy}. ` +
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
export function termWires(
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

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))} %`;
}
