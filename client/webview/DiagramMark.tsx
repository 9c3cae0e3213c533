import type { JSX } from 'preact';
import { type Mark, rowsOf, type Shape } from '../../server/src/report/diagram';

/** The size of a cell of the grid, in pixels. */
export const CELL = { width: 52, height: 44 };

export function middleOf(row: number): number {
  return (row + 0.5) * CELL.height;
}

interface MarkProps {
  readonly mark: Mark;
  readonly isCurrent: boolean;
  readonly onChoose: () => void;
}

export function DiagramMark({ mark, isCurrent, onChoose }: MarkProps): JSX.Element {
  const { column, parts, description, isInserted, isConditional } = mark;
  const [first, last] = rowsOf(mark);
  const classes = ['mark', isInserted && 'inserted', isCurrent && 'current'].filter(Boolean);
  return (
    <g
      class={classes.join(' ')}
      transform={`translate(${(column + 0.5) * CELL.width} 0)`}
      onClick={onChoose}
    >
      <title>{description}</title>
      <rect
        class="cell"
        x={2 - CELL.width / 2}
        y={first * CELL.height + 2}
        width={CELL.width - 4}
        height={(last - first + 1) * CELL.height - 4}
        rx={4}
      />
      {parts[0].shape !== 'barrier' && <path d={`M0 ${middleOf(first)}V${middleOf(last)}`} />}
      {parts.map(({ row, shape }) => (
        <g key={row} transform={`translate(0 ${middleOf(row)})`}>
          {symbolOf(shape, mark)}
        </g>
      ))}
      {isConditional && (
        <text class="detail" x={-17} y={first * CELL.height + 6}>
          if
        </text>
      )}
    </g>
  );
}

function symbolOf(shape: Shape, { label, detail }: Mark): JSX.Element {
  const box = <rect class="solid" x={-20} y={-14} width={40} height={28} rx={2} />;
  switch (shape) {
    case 'box':
      return (
        <>
          {box}
          <text y={detail ? -6 : 0}>{label}</text>
          {detail && (
            <text class="detail" y={7}>
              {detail}
            </text>
          )}
        </>
      );
    case 'meter':
      return (
        <>
          {box}
          <path d="M-10 6A10 10 0 0 1 10 6M0 6L8 -8" />
        </>
      );
    case 'control':
      return <circle class="filled" r={4} />;
    case 'open':
      return <circle class="solid" r={4} />;
    case 'plus':
      return <path d="M-9 0A9 9 0 1 0 9 0A9 9 0 1 0 -9 0H9M0 -9V9" />;
    case 'cross':
      return <path d="M-6 -6L6 6M-6 6L6 -6" />;
    case 'barrier':
      return <path class="barrier" d={`M0 ${-CELL.height / 2}v${CELL.height}`} />;
  }
}
