// Turns a Figure into SVG. It has no styles, so a strict content security policy can show it:
// text and axes are in `currentColor`, and a style sheet may set a shade for each colour's class.
import { drawLegend } from './drawLegend';
import { drawStack, type PlacedPanel, squareHeight } from './drawStack';
import { element, FONT_SIZE, type Position, type SvgElement } from './drawSvg';
import type { Figure } from './figure';

export interface Drawing {
  readonly svg: SvgElement;
  readonly width: number;
  readonly height: number;
  /** Each frame's pixels count from its `origin`. */
  readonly panels: readonly (PlacedPanel & { readonly origin: Position })[];
}

const MIN_WIDTH = 240;
/** Panels side by side go to another row before they get narrower. */
const MIN_COLUMN_WIDTH = 280;
const LEGEND_GAP = 12;

/** The figure under one legend, laid out for a width in pixels. */
export function drawFigure(figure: Figure, availableWidth: number): Drawing {
  const width = Math.max(Math.floor(availableWidth), MIN_WIDTH);
  const isApart = figure.layout === 'side-by-side' || figure.panels.length === 0;
  const groups = isApart ? figure.panels.map((panel) => [panel]) : [figure.panels];
  const columns = Math.max(Math.min(groups.length, Math.floor(width / MIN_COLUMN_WIDTH)), 1);
  const columnWidth = Math.floor(width / columns);
  const rowHeight = columns > 1 ? squareHeight(figure.panels, columnWidth) : undefined;
  const stacks = groups.map((group) => drawStack(group, columnWidth, rowHeight));

  const allSeries = figure.panels.flatMap(({ series }) => series);
  const left = stacks[0]?.panels[0].frame.x.start ?? 0;
  const { legend, height: legendHeight } = drawLegend(allSeries, left, width);
  let top = legendHeight + LEGEND_GAP;
  let bottom = top;
  const placed = stacks.map((stack, index) => {
    if (index % columns === 0 && index > 0) top = bottom + LEGEND_GAP;
    bottom = Math.max(bottom, Math.ceil(top + stack.height));
    const origin: Position = [(index % columns) * columnWidth, top];
    return { ...stack, origin };
  });

  const attributes = {
    width,
    height: bottom,
    viewBox: `0 0 ${width} ${bottom}`,
    role: 'img',
    'aria-label': `${figure.title}. ${figure.description}`,
    'font-size': FONT_SIZE,
    fill: 'currentColor',
  };
  const parts = placed.map((stack) =>
    element('g', { transform: `translate(${stack.origin.join(' ')})` }, ...stack.parts),
  );
  return {
    svg: element('svg', attributes, ...parts, legend),
    width,
    height: bottom,
    panels: placed.flatMap(({ panels, origin }) => panels.map((panel) => ({ ...panel, origin }))),
  };
}
