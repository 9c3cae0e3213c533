import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { type Diagram, rowsOf } from '../../server/src/report/diagram';
import { formatCount } from '../../server/src/report/format';
import './diagram.css';
import { CELL, DiagramMark, middleOf } from './DiagramMark';

/** More columns than the page is ever wide, so that scrolling never shows a gap. */
const DRAWN_COLUMNS = 40;
const MARGIN_COLUMNS = 10;

const STEPS: Readonly<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageDown: 50,
  PageUp: -50,
  End: Infinity,
  Home: -Infinity,
};

interface DiagramProps {
  readonly diagram: Diagram;
  readonly onReveal: (line: number) => void;
}

/** Draws only the columns that are in view, or nearly. */
export function CircuitDiagram({ diagram, onReveal }: DiagramProps): JSX.Element {
  const { wires, columns, marks, omitted } = diagram;
  const scroller = useRef<HTMLDivElement>(null);
  const [leftmost, setLeftmost] = useState(0);
  const [chosen, setChosen] = useState(-1);
  const current = Math.min(chosen, marks.length - 1);
  const [width, height] = [columns * CELL.width, wires.length * CELL.height];
  const start = Math.max(0, leftmost - MARGIN_COLUMNS);
  const end = Math.min(columns, start + DRAWN_COLUMNS);

  const reveal = (index: number) => {
    const line = marks[index]?.line;
    if (line !== undefined) onReveal(line);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Enter') return reveal(current);
    if (!(event.key in STEPS) || marks.length === 0) return;
    event.preventDefault();
    const next = Math.min(marks.length - 1, Math.max(0, current + STEPS[event.key]));
    setChosen(next);
    const view = scroller.current!;
    const left = marks[next].column * CELL.width;
    view.scrollLeft = Math.min(
      left,
      Math.max(view.scrollLeft, left + CELL.width - view.clientWidth),
    );
    const top = view.getBoundingClientRect().top + middleOf(rowsOf(marks[next])[0]);
    if (top < 0 || top > window.innerHeight) window.scrollBy(0, top - window.innerHeight / 2);
  };

  return (
    <>
      <div class="diagram">
        <ul class="wires" aria-label="Qubits">
          {wires.map((name) => (
            <li key={name}>{name}</li>
          ))}
        </ul>
        <div
          ref={scroller}
          class="scroller"
          role="application"
          tabIndex={0}
          aria-label="Circuit. The arrow keys move between gates, and Enter goes to the source."
          onKeyDown={onKeyDown}
          onScroll={({ currentTarget }) =>
            setLeftmost(Math.floor(currentTarget.scrollLeft / CELL.width))
          }
        >
          <svg width={width} height={height} aria-hidden="true">
            {wires.map((name, row) => (
              <path
                key={name}
                class="wire"
                d={`M${start * CELL.width} ${middleOf(row)}H${end * CELL.width}`}
              />
            ))}
            {marks.flatMap((mark, index) =>
              mark.column < start || mark.column >= end ? (
                []
              ) : (
                <DiagramMark
                  key={index}
                  mark={mark}
                  isCurrent={index === current}
                  onChoose={() => {
                    setChosen(index);
                    reveal(index);
                  }}
                />
              ),
            )}
          </svg>
        </div>
      </div>
      <p class="note diagram-place" aria-live="polite">
        {marks[current]?.description ??
          'Inserted gates have a dashed frame. Click a gate to go to its line.'}
      </p>
      {omitted > 0 && <p class="note">The last {formatCount(omitted)} operations are not drawn.</p>}
    </>
  );
}
