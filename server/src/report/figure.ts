/** A figure as data. It says what to show; `draw` decides how it looks. */
export interface Figure {
  readonly id: string;
  readonly title: string;
  /** What the figure shows, in a sentence, for readers who cannot see it. */
  readonly description: string;
  readonly panels: readonly FigurePanel[];
}

export interface FigurePanel {
  readonly x: FigureAxis;
  readonly y: FigureAxis | CategoryAxis;
  /** Drawn in this order. */
  readonly series: readonly Series[];
}

export interface FigureAxis {
  readonly label: string;
  /** An SI unit without a prefix. */
  readonly unit?: string;
  /** Fixed limits. Where one is absent, the axis reaches as far as the data. */
  readonly min?: number;
  readonly max?: number;
}

/** One row for each category, from the top. A value on this axis is the index of a category. */
export interface CategoryAxis extends Pick<FigureAxis, 'label'> {
  readonly categories: readonly string[];
}

export type Series = PointSeries | LineSeries | BandSeries | RuleSeries | BarSeries;

/** What a series stands for. It fixes the colour, the symbol and the dashes. */
export type SeriesRole = 'measured' | 'fit' | 'estimate' | 'ideal';

interface SeriesBase {
  /** For the legend. */
  readonly label: string;
  readonly role: SeriesRole;
}

export interface PointSeries extends SeriesBase {
  readonly type: 'points';
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The ends of the error bars. */
  readonly low?: readonly number[];
  readonly high?: readonly number[];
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
