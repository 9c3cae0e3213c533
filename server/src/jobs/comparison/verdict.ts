import { formatEstimate } from '../../report/format';
import type { RankedStrategy, Score } from '../../report/workflows';
import { formatStrategy } from '../../report/workflowText';
import { isBehind } from './score';

/** What a ranking, best first, amounts to. */
export function verdictOn(strategies: readonly RankedStrategy[], unmitigated: Score): string {
  const [winner] = strategies;
  return [
    `The lowest error, ${errorOf(winner)}, is that of ${formatStrategy(winner)}.`,
    onLead(strategies),
    onConfigured(strategies),
    isBehind(unmitigated, winner)
      ? `Without mitigation, the error is ${errorOf(unmitigated)}.`
      : `Mitigation shows no clear gain: without it, the error is ${errorOf(unmitigated)}.`,
    'The ranking, unlike any estimate, uses the ideal value, so it holds for this circuit, ' +
      'observable and noise only.',
  ]
    .filter(Boolean)
    .join(' ');
}

function onLead([winner, ...others]: readonly RankedStrategy[]): string {
  if (others.length === 0) return 'No other strategy applies.';
  const tied = others.filter((strategy) => strategy.tied).length;
  if (tied === 0) return 'Its lead is clear.';
  const who = tied === 1 ? '1 other strategy does' : `${tied} other strategies do`;
  return winner.error.stderr > 0
    ? `Its lead is within the noise: ${who} just as well.`
    : `It has no clear lead: ${who} just as well.`;
}

function onConfigured(strategies: readonly RankedStrategy[]): string {
  const place = strategies.findIndex(({ configured }) => configured);
  if (place < 0) return 'The configured strategy does not apply.';
  if (place === 0) return 'It is the configured strategy.';
  return strategies[place].tied
    ? 'The configured strategy is among them, so there is no need to change it.'
    : `The configured strategy has ${errorOf(strategies[place])}.`;
}

function errorOf({ error }: Score): string {
  return formatEstimate(error.value, error.stderr);
}
