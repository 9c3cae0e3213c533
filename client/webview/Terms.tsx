import type { JSX } from 'preact';
import { formatCount, formatEstimate, formatValue } from '../../server/src/report/format';
import type { ReportTerm } from '../../server/src/report/report';
import type { RunProps } from './Answer';
import { useRemembered } from './memory';
import { estimateText, Section } from './parts';
import { type Column, firstRows, Table } from './Table';

const BRIEF_TERMS = 10;

/** The term with the highest weight comes first. */
const ORDERS = {
  'Largest part': ({ mitigated }) => Math.abs(mitigated.value),
  'Largest correction': ({ mitigated, unmitigated }) =>
    Math.abs(mitigated.value - unmitigated.value),
  'Largest error': ({ mitigated }) => mitigated.statisticalError,
  'As written': () => 0,
} satisfies Record<string, (term: ReportTerm) => number>;

type Order = keyof typeof ORDERS;

const COLUMNS: readonly Column<ReportTerm>[] = [
  ['Term', ({ term }) => <code>{term}</code>, 'text'],
  ['Mitigated', ({ mitigated }) => formatEstimate(mitigated.value, mitigated.statisticalError)],
  ['Unmitigated', ({ unmitigated }) => estimateText(unmitigated)],
  [
    'Ideal',
    ({ ideal, unmitigated }) => ideal !== null && formatValue(ideal, unmitigated.stderr),
    'minor',
  ],
  ['Coefficient', ({ coefficient }) => formatValue(coefficient, 0), 'minor'],
];

/** Each term's part of a sum. A long sum can be searched and sorted. */
export function Terms({ report: { terms, ideal, fit } }: RunProps): JSX.Element {
  const isLong = firstRows(terms, BRIEF_TERMS).length < terms.length;
  const [order, setOrder] = useRemembered<Order>(
    'term order',
    isLong ? 'Largest part' : 'As written',
  );
  const [filter, setFilter] = useRemembered('term filter', '');
  const weight: (term: ReportTerm) => number = ORDERS[order];
  const rows = terms
    .filter(({ term }) => !isLong || matches(term, filter))
    .sort((a, b) => weight(b) - weight(a));
  return (
    <Section title="Terms">
      {isLong && (
        <div class="controls">
          <input
            type="search"
            aria-label="Filter the terms"
            placeholder="Filter, such as X0 Z2"
            value={filter}
            onInput={({ currentTarget }) => setFilter(currentTarget.value)}
          />
          <select
            aria-label="Order of the terms"
            value={order}
            onChange={({ currentTarget }) => setOrder(currentTarget.value as Order)}
          >
            {Object.keys(ORDERS).map((name) => (
              <option>{name}</option>
            ))}
          </select>
          <span class="note" aria-live="polite">
            {rows.length < terms.length && `${formatCount(rows.length)} of `}
            {formatCount(terms.length)} terms
          </span>
        </div>
      )}
      <Table
        label="Terms"
        columns={COLUMNS.filter(([title]) => ideal !== null || title !== 'Ideal')}
        rows={rows}
        brief={firstRows(rows, BRIEF_TERMS)}
      />
      <p class="note">
        Each value includes its coefficient. With the observable's constant, they add up to the
        whole. {fit.perTerm && 'Each term has a fit of its own. '}The errors here leave out the
        doubt about the model, which is known for the whole only.
      </p>
    </Section>
  );
}

/** `X1` finds that factor and not `X12`; `X` finds it on any qubit. */
function matches(term: string, filter: string): boolean {
  const factors = term.split(' ');
  const sought = filter.toUpperCase().match(/[XYZ]\d+|[^\s,*]+/gu) ?? [];
  return sought.every((word) => (/^[XYZ]\d+$/u.test(word) ? factors : term).includes(word));
}
