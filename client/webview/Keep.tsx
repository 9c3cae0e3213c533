import type { JSX } from 'preact';
import type { Figure } from '../../server/src/report/figure';
import { usePanel } from './context';
import { Exports } from './Exports';
import { FigureOptionsForm } from './FigureOptions';
import { useRemembered } from './memory';
import { Disclosure, Select } from './parts';

/** Styling, export and saving. The first two act on one figure at a time. */
export function Keep({ figures }: { figures: readonly Figure[] }): JSX.Element {
  const { state, isCurrent, figureOptions, setFigureOptions } = usePanel();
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
      <Exports
        figure={figure}
        options={figureOptions[figure.id]}
        isAvailable={isCurrent}
        canSave={state.kind !== 'simulate'}
      />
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
