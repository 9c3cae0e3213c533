import type { ComponentChildren, JSX } from 'preact';
import { formatEstimate, formatValue, isExact } from '../../server/src/report/format';
import type { MitigatedEstimate, Report, ReportPoint } from '../../server/src/report/report';

const COLUMNS: readonly (readonly [title: string, cell: (point: ReportPoint) => string])[] = [
  ['Scale factor', scaleFactor],
  ['Value', ({ value, stderr }) => formatEstimate(value, stderr)],
  ['Shots', ({ shots }) => (shots === 0 ? 'exact' : String(shots))],
  ['Depth', ({ depth }) => String(depth)],
  ['Gates', ({ gates }) => String(gates)],
  ['Two-qubit', ({ twoQubitGates }) => String(twoQubitGates)],
];

/** How the answer came about: the fit, the points and the options. */
export function Details({ report }: { report: Report }): JSX.Element {
  const { fit, points, options, circuit } = report;
  const parameters = Object.entries(fit.parameters).map(
    ([name, value]) => `${name} = ${formatValue(value, 0)}`,
  );
  return (
    <>
      <Section title="Fit">
        <p>
          <code>{fit.model}</code>: {fit.reason}
        </p>
        <p class="parameters">
          {parameters.map((parameter) => (
            <span>{parameter}</span>
          ))}
        </p>
        <ErrorShare mitigated={report.mitigated} />
      </Section>
      <Section title="Points">
        <Points points={points} />
      </Section>
      <Section title="Options">
        <dl class="options">
          {Object.entries(options).map(([name, value]) => (
            <>
              <dt>{name}</dt>
              <dd>{Array.isArray(value) ? value.join(', ') : String(value)}</dd>
            </>
          ))}
        </dl>
      </Section>
      <footer>
        {circuit.qubits}-qubit circuit of depth {circuit.depth} · {report.engine} engine · Noisefold{' '}
        {report.productVersion} · ± is one standard error
      </footer>
    </>
  );
}

function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <section>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

function ErrorShare({ mitigated }: { mitigated: MitigatedEstimate }): JSX.Element | null {
  const { value, stderr, statisticalError } = mitigated;
  const [whole, part] = [stderr, statisticalError].map((error) => formatValue(error, stderr));
  if (whole === part || isExact(value, stderr)) return null;
  return (
    <p>
      {statisticalError === 0
        ? 'The whole error is doubt about the model.'
        : `Shot noise alone gives ± ${part}; doubt about the model raises that to ± ${whole}.`}
    </p>
  );
}

function Points({ points }: { points: readonly ReportPoint[] }): JSX.Element {
  return (
    // In a narrow panel the table scrolls sideways, which the keyboard must be able to do too.
    <div class="scrolling" role="region" aria-label="Points" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {COLUMNS.map(([title]) => (
              <th scope="col">{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {points.map((point) => (
            <tr>
              {COLUMNS.map(([, cell]) => (
                <td>{cell(point)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function scaleFactor({ scale, requested }: ReportPoint): string {
  const [achieved, asked] = [scale, requested].map((factor) => String(Number(factor.toFixed(3))));
  return achieved === asked ? achieved : `${achieved} (asked ${asked})`;
}
