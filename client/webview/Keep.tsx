import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Figure } from '../../server/src/report/figure';
import { usePanel } from './context';
import { FigureOptionsForm } from './FigureOptions';
import { useRemembered } from './memory';
import { Disclosure, Select } from './parts';
import { pngOf } from './png';

/** Styling, export and saving. The first two act on one figure at a time. */
export function Keep({ figures }: { figures: readonly Figure[] }): JSX.Element {
  const { isCurrent, figureOptions, setFigureOptions } = usePanel();
  const [chosen, choose] = useRemembered('figure', '');
  const figure = figures.find(({ id }) => id === chosen) ?? figures[0];
  return (
    <div class="keep">
      {figures.length > 1 && (
        <div class="controls">
          <label for="figure">Figure to style or export</label>
          <Select
            id="figure"
            value={figure.id}
            choices={figures.map(({ id }) => id)}
            textOf={(choice) => figures.find(({ id }) => id === choice)?.title ?? choice}
            onChange={choose}
          />
        </div>
      )}
      <Exports figure={figure} />
      <Disclosure title="Figure options">
        <fieldset disabled={!isCurrent}>
          <FigureOptionsForm
            key={figure.id}
            figure={figure}
            options={figureOptions[figure.id] ?? {}}
            onChange={(options) => setFigureOptions(figure.id, options)}
          />
        </fieldset>
      </Disclosure>
    </div>
  );
}

function Exports({ figure }: { figure: Figure }): JSX.Element {
  const { state, send, isCurrent, figureOptions } = usePanel();
  const [fault, setFault] = useState<string>();
  const exportPng = async () => {
    setFault(undefined);
    try {
      const bytes = await pngOf(figure, figureOptions[figure.id] ?? {});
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
    <fieldset class="controls exports" disabled={!isCurrent}>
      <span class="note">Export</span>
      {Object.entries(formats).map(([format, write]) => (
        <button type="button" class="link" aria-label={`Export ${format}`} onClick={write}>
          {format}
        </button>
      ))}
      {state.kind !== 'simulate' && (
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
