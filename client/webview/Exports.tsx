import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Figure, FigureOptions } from '../../server/src/report/figure';
import { usePanel } from './context';
import { pngOf } from './png';

interface ExportsProps {
  readonly figure: Figure;
  readonly options?: FigureOptions;
  readonly isAvailable: boolean;
  /** Whether there is a report that a file can hold. */
  readonly canSave?: boolean;
}

export function Exports({ figure, options = {}, isAvailable, canSave }: ExportsProps): JSX.Element {
  const { send } = usePanel();
  const [fault, setFault] = useState<string>();
  const exportPng = async () => {
    setFault(undefined);
    try {
      const bytes = await pngOf(figure, options);
      send({ type: 'export', format: 'png', figure: figure.id, bytes });
    } catch (error) {
      setFault(`The PNG could not be drawn: ${String(error)}`);
    }
  };
  const formats = {
    SVG: () => send({ type: 'export', format: 'svg', figure: figure.id }),
    PNG: () => void exportPng(),
    CSV: () => send({ type: 'export', format: 'csv' }),
    HTML: () => send({ type: 'export', format: 'html' }),
  };
  return (
    <fieldset class="controls exports" disabled={!isAvailable}>
      <span class="note">Export</span>
      {Object.entries(formats).map(([format, write]) => (
        <button type="button" class="link" aria-label={`Export ${format}`} onClick={write}>
          {format}
        </button>
      ))}
      {canSave && (
        <button type="button" class="link save" onClick={() => send({ type: 'save' })}>
          Save the report
        </button>
      )}
      {fault && (
        <p class="notice failure" role="alert">
          {fault}
        </p>
      )}
    </fieldset>
  );
}
