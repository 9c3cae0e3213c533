import { NoisefoldError } from '../../circuit/errors';
import { drawFigure } from '../draw';
import { PAPER_COLORS } from '../drawLook';
import { element, FONT_SIZE, text, wrapped } from '../drawSvg';
import type { Figure, FigureOptions } from '../figure';
import { applyFigureOptions } from '../figureOptions';
import { type Exportable, savedOptions } from './exportable';
import { toMarkup } from './markup';

const PAPER_WIDTH = 680;
const MARGIN = 16;
const TITLE_SIZE = 15;
const LINE_HEIGHT = 19;

/** One figure of the report, by default its first, with the options that were saved for it. */
export function exportSvg(report: Exportable, figureId?: string): string {
  const figure = report.figures.find(({ id }) => id === (figureId ?? id));
  if (figure) return figureSvg(figure, savedOptions(report, figure));
  const ids = report.figures.map(({ id }) => id).join(', ') || 'none';
  const wanted = figureId === undefined ? '' : ` "${figureId}"`;
  throw new NoisefoldError('bad-usage', `The report has no figure${wanted}. It has: ${ids}.`);
}

/** A file that stands alone: the figure on white, under its title and above its notes. */
export function figureSvg(figure: Figure, options?: FigureOptions): string {
  const shown = applyFigureOptions(figure, options);
  const drawing = drawFigure(shown, PAPER_WIDTH);
  const title = wrapped(shown.title, (drawing.width * FONT_SIZE) / TITLE_SIZE);
  const notes = (shown.notes ?? []).flatMap((note) => wrapped(note, drawing.width));
  const top = MARGIN + title.length * LINE_HEIGHT + 6;
  const width = drawing.width + 2 * MARGIN;
  const height = top + drawing.height + notes.length * LINE_HEIGHT + MARGIN;
  const lines = (rows: readonly string[], from: number) =>
    rows.map((row, index) => text(row, [MARGIN, from + (index + 0.5) * LINE_HEIGHT]));
  const svg = element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      ...drawing.svg.attributes,
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      color: PAPER_COLORS.ink,
      'font-family': 'Helvetica, Arial, sans-serif',
    },
    element('title', {}, shown.title),
    element('desc', {}, shown.description),
    element('rect', { width, height, fill: '#ffffff' }),
    element('g', { 'font-size': TITLE_SIZE, 'font-weight': 600 }, ...lines(title, MARGIN)),
    element('g', { transform: `translate(${MARGIN} ${top})` }, ...drawing.svg.children),
    element('g', { 'font-style': 'italic' }, ...lines(notes, top + drawing.height)),
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${toMarkup(svg)}\n`;
}
