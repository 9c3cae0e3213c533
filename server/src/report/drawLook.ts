// How a series looks. Series differ in shape as well as in colour, so one ink is enough to read them.
import { element, type Position, round, type SvgAttributes, type SvgElement } from './drawSvg';
import type { Series, SeriesColor, SeriesRole, SeriesSymbol } from './figure';

export interface Look {
  readonly color: SeriesColor;
  readonly symbol: SeriesSymbol;
  readonly dashes: string;
  /** The opacity of a bar's inside. */
  readonly fill: number;
  /** Whether the symbol is an outline. */
  readonly isOpen?: boolean;
}

/** The shades for white paper, each with a contrast of 3 or more. A style sheet can beat them. */
export const PAPER_COLORS: Readonly<Record<SeriesColor, string>> = {
  blue: '#0b63b8',
  orange: '#c76a00',
  green: '#00805c',
  purple: '#8a4bb5',
  red: '#c62f2f',
  gray: '#666666',
  ink: '#1b1b1b',
};

export const SYMBOL_RADIUS = 3.2;

export function lookOf(series: Series): Look {
  const variant = series.variant === undefined ? {} : VARIANTS[series.variant % VARIANTS.length];
  const look = { ...ROLES[series.role], ...variant };
  const isFilledArea = series.type === 'bars' || series.type === 'histogram';
  const usual = isFilledArea && look.color === 'ink' ? 'blue' : look.color;
  return { ...look, color: series.color ?? usual, symbol: series.symbol ?? look.symbol };
}

export function drawSymbol({ symbol, isOpen }: Look, [x, y]: Position): SvgElement {
  const outline = { fill: 'none', stroke: 'currentColor', 'stroke-width': 1.3 };
  const paint: SvgAttributes = { class: 'symbol', fill: 'currentColor', ...(isOpen && outline) };
  if (symbol === 'circle') return element('circle', { cx: x, cy: y, r: SYMBOL_RADIUS, ...paint });
  if (symbol !== 'square' && symbol !== 'diamond') {
    return element('path', { d: outlineOf(symbol, [x, y], SYMBOL_RADIUS), ...paint });
  }
  const half = symbol === 'diamond' ? 3.8 : 3;
  const square = { x: x - half, y: y - half, width: 2 * half, height: 2 * half, ...paint };
  if (symbol === 'square') return element('rect', square);
  return element('rect', { ...square, transform: `rotate(45 ${round(x)} ${round(y)})` });
}

/** Path data for a symbol. Thousands of them make one element, which a browser draws quickly. */
export function outlineOf(symbol: SeriesSymbol, [x, y]: Position, radius: number): string {
  if (symbol === 'circle') {
    const arc = (across: number) => `a${radius},${radius} 0 1 0 ${across},0`;
    return `M${round(x - radius)},${round(y)}${arc(2 * radius)}${arc(-2 * radius)}`;
  }
  const corners = CORNERS[symbol].map(
    ([across, down]) => `${round(x + radius * across)},${round(y + radius * down)}`,
  );
  return `M${corners.join(' ')}z`;
}

const ROLES: Readonly<Record<SeriesRole, Look>> = {
  measured: { color: 'ink', symbol: 'circle', dashes: '1 3', fill: 1 },
  fit: { color: 'blue', symbol: 'circle', dashes: 'none', fill: 0.25 },
  estimate: { color: 'red', symbol: 'diamond', dashes: '8 3 2 3', fill: 0.55 },
  ideal: { color: 'gray', symbol: 'square', dashes: '6 4', fill: 0 },
  dropped: { color: 'gray', symbol: 'circle', dashes: '1 3', fill: 0, isOpen: true },
  guide: { color: 'gray', symbol: 'circle', dashes: 'none', fill: 0 },
};

const VARIANTS: readonly Look[] = [
  { color: 'blue', symbol: 'circle', dashes: 'none', fill: 0.25 },
  { color: 'orange', symbol: 'triangle', dashes: '10 3 2 3', fill: 0 },
  { color: 'green', symbol: 'square', dashes: '2 3', fill: 0.55 },
  { color: 'purple', symbol: 'cross', dashes: '14 4', fill: 0.1 },
  { color: 'ink', symbol: 'plus', dashes: '7 2 2 2 2 2', fill: 0.8 },
  { color: 'red', symbol: 'diamond', dashes: '4 2', fill: 0.4 },
];

const ARM: readonly Position[] = [
  [-0.35, -0.35],
  [-0.35, -1.4],
  [0.35, -1.4],
];
const PLUS = [0, 1, 2, 3].flatMap((quarter) => turned(ARM, quarter / 4));

const CORNERS: Readonly<Record<Exclude<SeriesSymbol, 'circle'>, readonly Position[]>> = {
  triangle: [0, 1, 2].flatMap((third) => turned([[0, -1.45]], third / 3)),
  diamond: [0, 1, 2, 3].flatMap((quarter) => turned([[0, -1.3]], quarter / 4)),
  square: [0, 1, 2, 3].flatMap((quarter) => turned([[0.9, 0.9]], quarter / 4)),
  plus: PLUS,
  cross: turned(PLUS, 1 / 8),
};

function turned(corners: readonly Position[], turns: number): Position[] {
  const [cos, sin] = [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
  return corners.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]);
}
