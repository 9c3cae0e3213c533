// Why no engine takes a run, and what would change that.
import { qubitsOf } from '../circuit/circuit';
import { NoisefoldError } from '../circuit/errors';
import { lightCone } from '../circuit/lightCone';
import { wiresRead } from '../circuit/observable';
import { formatSize } from '../report/format';
import { type Bid, type Decision, isWithin, reachOf } from '../simulate/choose';
import type { Offer } from '../simulate/engine';
import type { EngineName } from '../simulate/engineNames';
import { budgetOf, describeBudget, describeCost, raisesFor } from './budget';
import type { Run } from './setUp';

/** Asks these engines about the run, perhaps with another budget of time. */
export type Ask = (names: readonly EngineName[], timeBudget?: number) => Decision<EngineName>;

/** `others` are the engines that the options rule out. */
export function refusalFrom(
  bids: readonly Bid<EngineName>[],
  others: readonly EngineName[],
  run: Run,
  ask: Ask,
): NoisefoldError {
  const errors = bids.flatMap(({ answer }) => (answer instanceof NoisefoldError ? [answer] : []));
  const offers = bids.filter((bid): bid is Tender => !(bid.answer instanceof NoisefoldError));
  const other = ask(others).winner?.engine;
  const switching = other ? [`set engine to ${other} or auto`] : [];
  if (offers.length === 0 && errors.every(({ message }) => message === errors[0].message)) {
    const [{ code, message, line }] = errors;
    return new NoisefoldError(code, other ? `${message} Or ${switching[0]}.` : message, line);
  }
  const remedies = [...switching, ...allowances(offers, run, ask), ...reductions(run)];
  const finding =
    offers.length > 0
      ? `This run does not fit ${describeBudget(run.options)}.`
      : 'No engine can simulate this run.';
  const lines = [
    `${finding} To make it fit, ${remedies.join('; or ')}.`,
    ...bids.map(({ engine, answer }) => `${engine}: ${describeAnswer(answer, run)}`),
  ];
  return new NoisefoldError(offers.length > 0 ? 'over-budget' : errors[0].code, lines.join('\n'));
}

interface Tender extends Bid<EngineName> {
  readonly answer: Offer;
}

/** Nobody waits longer than this for a result. */
const DAY = 86_400;

function describeAnswer(answer: Bid['answer'], { options }: Run): string {
  if (answer instanceof NoisefoldError) return answer.message;
  return isWithin(answer, budgetOf(options))
    ? `Within the budget, its values could be off by ${formatSize(answer.error)}.`
    : `It needs ${describeCost(answer)}.`;
}

/** The changes of options that would let it through. */
function allowances(offers: readonly Tender[], run: Run, ask: Ask): string[] {
  const budget = budgetOf(run.options);
  const hopeless = reachOf(run.observable.terms) / 2;
  const rough = offers
    .map(({ answer }) => answer)
    .find((offer) => offer.error < hopeless && isWithin(offer, budget));
  const raise = raiseFor(offers, run, ask);
  return [
    ...(raise ? [`raise ${raise}`] : []),
    ...(rough ? [`accept an error with a tolerance of ${formatSize(1.1 * rough.error)}`] : []),
  ];
}

function raiseFor(offers: readonly Tender[], { options }: Run, ask: Ask): string | undefined {
  const { bytes } = budgetOf(options);
  const [fixed] = offers
    .map(({ answer }) => answer)
    .filter((offer) => offer.seconds < DAY && (offer.error === 0 || offer.bytes > bytes))
    .sort((a, b) => a.seconds - b.seconds);
  // An inexact engine fits its work to the budget, so only asking shows what is enough.
  const names = offers.filter(({ answer }) => answer.error > 0).map(({ engine }) => engine);
  const least = 10 ** Math.floor(Math.log10(Math.max(options.timeBudget, 1)) + 1);
  const enough = [least, 5 * least, 30 * least].find(
    (seconds) => seconds < (fixed?.seconds ?? DAY) && ask(names, seconds).winner,
  );
  const cost = enough === undefined ? fixed : { seconds: enough, bytes: 0 };
  if (!cost) return undefined;
  const isLong = options.timeLimit !== 'none' && cost.seconds > options.timeLimit;
  return raisesFor(cost, options) + (isLong ? ', and timeLimit with it' : '');
}

/** The changes of the work itself. */
function reductions({ circuit, observable }: Run): string[] {
  const wires = wiresRead(observable);
  const cone = new Set(lightCone(circuit, wires).operations.flatMap(qubitsOf)).size;
  return [
    ...(wires.length > 1 ? ['measure a Pauli observable on fewer qubits'] : []),
    `use a circuit with fewer gates in the observable's light cone, which has ${cone} qubits`,
  ];
}
