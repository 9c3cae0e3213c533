import type { Frame } from './drawScale';
import { drawSeries } from './drawSeries';
import { element, shortened, text, textWidth, type SvgElement } from './drawSvg';
import type { Series } from './figure';

const ROW_HEIGHT = 20;
const SAMPLE_WIDTH = 26;
const LABEL_GAP = 6;
const ENTRY_GAP = 12;

/** Entries in rows from `left` to `right`. Series with the same label share one entry. */
export function drawLegend(
  series: readonly Series[],
  left: number,
  right: number,
): { legend: SvgElement; height: number } {
  const labels = new Set(series.map(({ label }) => label).filter((label) => label !== ''));
  const entries: SvgElement[] = [];
  // It reaches into the margin on the left to fit in one row, or else to fit two entries in each.
  const rowStart = right - [...labels].reduce((sum, label) => sum + entryWidth(label), -ENTRY_GAP);
  const widest = Math.max(0, ...[...labels].map(entryWidth));
  const start = Math.max(Math.min(left, rowStart >= 0 ? rowStart : right - 2 * widest), 0);
  let x = start;
  let y = ROW_HEIGHT / 2;
  for (const label of labels) {
    const overflows = rowStart < 0 && x + entryWidth(label) - ENTRY_GAP > right;
    if (overflows && x > start) [x, y] = [start, y + ROW_HEIGHT];
    const frame: Frame = {
      x: { min: 0, max: 1, start: x, end: x + SAMPLE_WIDTH },
      y: { min: 0, max: 1, start: y + 7, end: y - 7 },
    };
    const named = series.filter((one) => one.label === label);
    const samples = named
      .filter((one) => one === named.find(({ type }) => type === one.type))
      .map(sampleOf);
    entries.push(
      ...samples.map((sample) => drawSeries(sample, frame)),
      text(shortened(label, right - frame.x.end - LABEL_GAP), [frame.x.end + LABEL_GAP, y]),
    );
    x += entryWidth(label);
  }
  const height = labels.size === 0 ? 0 : y + ROW_HEIGHT / 2;
  return { legend: element('g', { class: 'legend' }, ...entries), height };
}

function entryWidth(label: string): number {
  return SAMPLE_WIDTH + LABEL_GAP + textWidth(label) + ENTRY_GAP;
}

/** A series of the same look that fills the unit square. */
function sampleOf(series: Series): Series {
  switch (series.type) {
    case 'points': {
      const hasBars = series.low?.some((low, index) => low < series.y[index]);
      const [low, high] = hasBars ? [0, 1] : [0.5, 0.5];
      const [left, right] = series.left ? [[0.1], [0.9]] : [];
      return { ...series, x: [0.5], y: [0.5], low: [low], high: [high], left, right, nudge: 0 };
    }
    case 'scatter':
      return { ...series, type: 'points', x: [0.5], y: [0.5] };
    case 'histogram':
      return { ...series, edges: [0.1, 0.9], y: [0.9] };
    case 'line':
      return { ...series, x: [0, 1], y: [0.5, 0.5] };
    case 'band':
      return { ...series, x: [0, 1], low: [0.1, 0.1], high: [0.9, 0.9] };
    case 'rule':
      return { ...series, y: 0.5 };
    case 'bars':
      return { ...series, x: [1], y: [0.5] };
  }
}
