import { CancellationTokenSource, window, type Uri } from 'vscode';
import type { RunChoices } from '../../server/src/lsp/protocol';
import { formatValue } from '../../server/src/report/format';
import type { SweepOffer } from '../../server/src/report/sweepOffer';
import type { LanguageServer } from './languageServer';

type Choices = RunChoices<'sweep'>;

/** `0 to 2*pi, 25 points`. The server reads the ends, which are OpenQASM expressions. */
const RANGE = /^\s*(\S.*?)\s+to\s+(\S.*?)(?:\s*,\s*(\d+)(?:\s*(?:points?|steps?))?)?\s*$/iu;

/** Asks for what the choices leave open. Undefined if the user backs out. */
export async function askSweep(
  server: LanguageServer,
  uri: Uri,
  given: Choices,
): Promise<Choices | undefined> {
  if (given.from !== undefined || given.to !== undefined) return given;
  const listed = await server.run('listSweeps', uri, {}, new CancellationTokenSource().token);
  const offers = listed.status === 'done' ? listed.report : [];
  const fitting = offers.filter(({ over }) => given.over === undefined || over === given.over);
  // With nothing to offer, the sweep itself says why, in its panel.
  if (fitting.length === 0) return given;
  const offer = fitting.length === 1 ? fitting[0] : await pickInput(fitting);
  return offer && askRange({ ...offer, steps: given.steps ?? offer.steps });
}

async function pickInput(offers: readonly SweepOffer[]): Promise<SweepOffer | undefined> {
  const items = offers.map((offer) => ({
    offer,
    label: offer.over,
    description: offer.value === undefined ? 'no value' : `= ${formatValue(offer.value, 0)}`,
  }));
  const placeHolder = 'Pick the input to vary. The others keep their values';
  return (await window.showQuickPick(items, { title: 'Sweep', placeHolder }))?.offer;
}

async function askRange(offer: SweepOffer): Promise<Choices | undefined> {
  const text = await window.showInputBox({
    title: `Sweep ${offer.over}`,
    prompt: 'The range, with both ends. An end may be an expression, such as pi/2.',
    value: `${offer.from} to ${offer.to}, ${offer.steps} points`,
    validateInput: (typed) =>
      RANGE.test(typed) ? undefined : 'Write it like "0 to pi" or "-1 to 1, 9 points".',
  });
  const match = RANGE.exec(text ?? '');
  if (!match) return undefined;
  const [, from, to, steps] = match;
  return { over: offer.over, from, to, steps: steps ? Number(steps) : undefined };
}
