import type { JSX } from 'preact';
import { formatValue, isExact } from '../../server/src/report/format';
import type { ReportOverlay } from '../../server/src/report/report';
import type { RunProps } from './Answer';
import { MODEL_CHOICES } from './choices';
import { usePanel } from './context';
import { Failure } from './Failure';
import { Checkbox, estimateText, intervalText, Section, Select } from './parts';
import { hasRepeats } from './Points';
import { type Refitting, toggled } from './refitting';
import { type Column, Table } from './Table';

/** The model and how well it fits, with the controls that try others on the same points. */
export function Fit({ report, refitting }: RunProps & { refitting?: Refitting }): JSX.Element {
  const { fit, overlays = [] } = report;
  const columns: readonly Column<ReportOverlay>[] = [
    [
      'Overlaid fit',
      ({ model, fitted }) => (fitted === model ? model : `${fitted} (asked ${model})`),
    ],
    ['At zero noise', estimateText],
    ['95 % interval', intervalText],
  ];
  return (
    <Section title="Fit">
      {refitting && <FitControls refitting={refitting} />}
      <p>
        <code>{fit.model}</code>: {fit.reason}
      </p>
      <p class="parameters">
        {Object.entries(fit.parameters).map(([name, value]) => (
          <span>
            {name} = {formatValue(value, 0)}
          </span>
        ))}
        <span class="chi-square">{chiSquareText(fit.reducedChiSquare)}</span>
      </p>
      <ErrorShare report={report} />
      {overlays.length > 0 && <Table label="Overlaid fits" columns={columns} rows={overlays} />}
    </Section>
  );
}

function FitControls({ refitting: { choice, change } }: { refitting: Refitting }): JSX.Element {
  const { state, isCurrent } = usePanel();
  return (
    <>
      <fieldset class="controls" disabled={!isCurrent}>
        <label for="model">Model</label>
        <Select
          id="model"
          value={choice.fit}
          choices={['auto', ...MODEL_CHOICES]}
          onChange={(fit) => change({ fit })}
        />
      </fieldset>
      <fieldset class="controls" disabled={!isCurrent} aria-labelledby="overlays">
        <span id="overlays">Overlay</span>
        {[...new Set([...MODEL_CHOICES, ...choice.overlays])].map((model) => (
          <Checkbox
            key={model}
            checked={choice.overlays.includes(model)}
            onChange={() => change({ overlays: toggled(choice.overlays, model) })}
          >
            {model}
          </Checkbox>
        ))}
      </fieldset>
      {state.refit?.status === 'failed' && (
        <Failure lead="The fit was not changed." failure={state.refit.failure} />
      )}
    </>
  );
}

function chiSquareText(value: number | null): string {
  if (typeof value === 'number') return `reduced χ² = ${formatValue(value, Math.max(value, 0.1))}`;
  return 'no reduced χ²: it needs errors, and more points than parameters';
}

function ErrorShare({ report }: RunProps): JSX.Element | null {
  const { value, stderr, statisticalError } = report.mitigated;
  const [whole, part] = [stderr, statisticalError].map((error) => formatValue(error, stderr));
  if (whole === part || isExact(value, stderr)) return null;
  const isShotNoise = report.circuit !== null && !hasRepeats(report.points);
  const cause = isShotNoise ? 'Shot noise alone gives' : 'The errors of the points alone give';
  return (
    <p>
      {statisticalError === 0
        ? 'The whole error is doubt about the model.'
        : `${cause} ± ${part}; doubt about the model raises that to ± ${whole}.`}
    </p>
  );
}
