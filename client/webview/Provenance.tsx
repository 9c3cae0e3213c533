import type { JSX } from 'preact';
import type { Profile } from '../../server/src/report/profile';
import type { OptionValue, Report } from '../../server/src/report/report';
import type { Simulation } from '../../server/src/report/simulation';
import { Disclosure, LongCode } from './parts';

interface Props {
  readonly report: Omit<Report, 'kind'> | Simulation | Profile;
  /** How to read the result's numbers. */
  readonly note: string;
}

/** The options and the engine that gave the result. */
export function Provenance({ report, note }: Props): JSX.Element {
  const { options, circuit, engine, productVersion } = report;
  const given = Object.entries(options)
    .map(([name, value]) => [name, optionText(value)])
    .filter(([, text]) => text !== '');
  const facts = [
    ...(circuit ? [`${circuit.qubits}-qubit circuit of depth ${circuit.depth}`] : []),
    ...(engine === null ? [] : [`${engine} engine`]),
    ...(engine === null && !('method' in report) ? ['measured elsewhere'] : []),
    `Noisefold ${productVersion}`,
    note,
  ];
  return (
    <>
      <Disclosure title="Options used">
        <dl class="options">
          {given.map(([name, text]) => (
            <>
              <dt>{name}</dt>
              <dd>
                <LongCode text={text} />
              </dd>
            </>
          ))}
        </dl>
        {'engineChoice' in report && report.engineChoice && (
          <p class="note">
            The {engine} engine ran it. {report.engineChoice.reason}
          </p>
        )}
      </Disclosure>
      <footer>{facts.join(' · ')}</footer>
    </>
  );
}

/** As in a directive. */
export function optionText(value: OptionValue): string {
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return value.join(', ');
  return Object.entries(value)
    .map(([name, entry]) => `${name}=${entry}`)
    .join(', ');
}
