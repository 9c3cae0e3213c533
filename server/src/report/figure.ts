/** A figure as data. It says what to show; `draw` decides how it looks. */
export interface Figure {
  readonly id: string;
  readonly title: string;
  /** What the figure shows, in a sentence, for readers who cannot see it. */
  readonly description: string;
  readonly panels: readonly FigurePanel[];
  /** Stacked panels, the default, share the x axis of the first. */
  readonly layout?: 'stacked' | 'side-by-side';
  /** What a reader must be told with the figure, such as points that a log axis cannot show. */
  readonly notes?: readonly string[];
}

export interface FigurePanel {
  readonly x: FigureAxis;
  readonly y: FigureAxis | CategoryAxis;
  /** Drawn in this order. */
  readonly series: readonly Series[];
  readonly title?: string;
  /** As a share of the usual height. */
  readonly height?: number;
  /** One unit is as long on x as on y, as the IQ plane needs. It takes linear axes. */
  readonly equalAspect?: boolean;
}

export interface FigureAxis {
  readonly label: string;
  /** An SI unit without a prefix. */
  readonly unit?: string;
  /** Fixed limits. Where one is absent, the axis reaches as far as the data. */
  readonly min?: number;
  readonly max?: number;
  readonly log?: boolean;
  /** Whether numbers are written with an SI prefix. By default, they are where there is a unit. */
  readonly siPrefix?: boolean;
}

/** One row for each category, from the top. A value on this axis is the index of a category. */
export interface CategoryAxis extends Pick<FigureAxis, 'label'> {
  readonly categories: readonly string[];
}

export type Series =
  PointSeries | ScatterSeries | LineSeries | BandSeries | RuleSeries | BarSeries | HistogramSeries;

/** What a series stands for. It decides the colour, the symbol and the dashes. */
export type SeriesRole = 'measured' | 'fit' | 'estimate' | 'ideal' | 'dropped' | 'guide';

export const SERIES_COLORS = ['blue', 'orange', 'green', 'purple', 'red', 'gray', 'ink'] as const;
export const SERIES_SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'plus', 'cross'] as const;

/** A name, so that each theme can choose a shade. `ink` is the colour of text. */
export type SeriesColor = (typeof SERIES_COLORS)[number];
export type SeriesSymbol = (typeof SERIES_SYMBOLS)[number];

export interface SeriesStyle {
  readonly color?: SeriesColor;
  readonly symbol?: SeriesSymbol;
}

interface SeriesBase extends SeriesStyle {
  /** For the legend. Series with one label share an entry, and an empty label gets none. */
  readonly label: string;
  readonly role: SeriesRole;
  /** Tells peers apart, from 0: each number has its own colour, symbol and dashes. */
  readonly variant?: number;
}

export interface PointSeries extends SeriesBase {
  readonly type: 'points';
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The ends of the error bars. */
  readonly low?: readonly number[];
  readonly high?: readonly number[];
  /** The ends of error bars along x. */
  readonly left?: readonly number[];
  readonly right?: readonly number[];
  /** Draws the points this many symbols' widths to the right, clear of others at the same x. */
  readonly nudge?: number;
}

/** A cloud of thousands of points, such as one class of single shots. */
export interface ScatterSeries extends SeriesBase {
  readonly type: 'scatter';
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** Upright bins. The bin that has the height `y[i]` lies between `edges[i]` and `edges[i + 1]`. */
export interface HistogramSeries extends SeriesBase {
  readonly type: 'histogram';
  readonly edges: readonly number[];
  readonly y: readonly number[];
}

export interface LineSeries extends SeriesBase {
  readonly type: 'line';
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export interface BandSeries extends SeriesBase {
  readonly type: 'band';
  readonly x: readonly number[];
  readonly low: readonly number[];
  readonly high: readonly number[];
}

/** Bars from 0 to `x`, in the rows `y`. A panel's series of bars share each row, in order. */
export interface BarSeries extends SeriesBase {
  readonly type: 'bars';
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** A level across the whole panel. */
export interface RuleSeries extends SeriesBase {
  readonly type: 'rule';
  readonly y: number;
}

/** A user's changes to how a figure looks. They never change its data. */
export interface FigureOptions {
  readonly title?: string;
  /** By axis: `x` and `y`, then `x2`, `y2` and so on for further panels. */
  readonly axes?: Readonly<Record<string, AxisOptions>>;
  /** By the label in the legend. */
  readonly series?: Readonly<Record<string, SeriesStyle>>;
}

export type AxisOptions = Partial<Omit<FigureAxis, 'unit'>>;
