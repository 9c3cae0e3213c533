import { h, type ComponentChild, type JSX, type RefObject } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type Drawing, drawFigure } from '../../server/src/report/draw';
import type { SvgElement } from '../../server/src/report/drawSvg';
import { drawTip, nearestTarget, type Target, targetsOf } from '../../server/src/report/drawTips';
import type { Figure, FigureOptions } from '../../server/src/report/figure';
import { applyFigureOptions } from '../../server/src/report/figureOptions';
import './plot.css';

export function Plots({ figures }: { figures: readonly Figure[] }): JSX.Element {
  return (
    <>
      {figures.map((figure) => (
        <Plot key={figure.id} figure={figure} />
      ))}
    </>
  );
}

interface PlotProps {
  readonly figure: Figure;
  readonly options?: FigureOptions;
  /** For a figure whose description is on the page already. */
  readonly caption?: string;
}

/** The figure is drawn anew for each width. Scaling it would shrink its text. */
export function Plot({ figure, options, caption = figure.description }: PlotProps): JSX.Element {
  const container = useRef<HTMLElement>(null);
  const width = useWidth(container);
  const shown = useMemo(() => applyFigureOptions(figure, options), [figure, options]);
  const drawing = useMemo(() => drawFigure(shown, width), [shown, width]);
  return (
    <figure ref={container}>
      <Canvas drawing={drawing} title={shown.title} />
      <figcaption>
        <strong>{shown.title}.</strong> {caption}
        <span class="figure-notes" aria-live="polite">
          {shown.notes?.join(' ')}
        </span>
      </figcaption>
    </figure>
  );
}

/** A series, and a target in it. */
type Place = readonly [series: number, index: number];

const KEYS = 'Left and right arrows read the points. Up and down change the series.';

/** One tab stop for the whole drawing, however many points it has. */
function Canvas({ drawing, title }: { drawing: Drawing; title: string }): JSX.Element {
  const marks = useMemo(() => drawing.svg.children.map(toPreact), [drawing]);
  const targets = useMemo(() => targetsOf(drawing), [drawing]);
  const [place, setPlace] = useState<Place>();
  const target = place && targets[place[0]]?.[place[1]];

  const point = (event: PointerEvent) => {
    const box = (event.currentTarget as HTMLElement).firstElementChild!.getBoundingClientRect();
    const zoom = drawing.width / box.width;
    const pointer = [(event.clientX - box.left) * zoom, (event.clientY - box.top) * zoom] as const;
    const nearest = nearestTarget(targets.flat(), pointer);
    if (nearest === target) return;
    const series = targets.findIndex((list) => nearest && list.includes(nearest));
    setPlace(nearest && [series, targets[series].indexOf(nearest)]);
  };
  const press = (event: KeyboardEvent) => {
    if (event.key === 'Escape') setPlace(undefined);
    const next = placeAfter(event.key, target && place, targets);
    if (!next || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    setPlace(next);
  };

  return (
    <div
      class="plot"
      role="application"
      aria-roledescription="plot"
      aria-label={`${title}. ${KEYS}`}
      tabIndex={0}
      onPointerMove={point}
      onPointerDown={point}
      onPointerLeave={() => setPlace(undefined)}
      onKeyDown={press}
      onBlur={() => setPlace(undefined)}
    >
      {h('svg', drawing.svg.attributes, marks, target && toPreact(drawTip(target, drawing)))}
      <span class="plot-keys" aria-hidden="true">
        {KEYS}
      </span>
      <span class="plot-reading" aria-live="polite">
        {target?.lines().join('. ')}
      </span>
    </div>
  );
}

/** The first of these keys to be pressed goes to the first point. */
function placeAfter(
  key: string,
  from: Place | undefined,
  targets: readonly (readonly Target[])[],
): Place | undefined {
  const [series, index] = from ?? [0, 0];
  const moves: Readonly<Record<string, Place | undefined>> = {
    ArrowLeft: [series, index - 1],
    ArrowRight: [series, index + 1],
    ArrowUp: [series - 1, index],
    ArrowDown: [series + 1, index],
    Home: [series, 0],
    End: [series, Infinity],
  };
  const move = moves[key];
  if (!move || targets.length === 0) return undefined;
  if (!from && key !== 'End') return [0, 0];
  const next = (move[0] + targets.length) % targets.length;
  return [next, Math.min(Math.max(move[1], 0), targets[next].length - 1)];
}

function useWidth(container: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const node = container.current;
    if (!node) return undefined;
    const measure = () => setWidth(node.clientWidth);
    const observer = new ResizeObserver(measure);
    observer.observe(node);
    measure();
    return () => observer.disconnect();
  }, [container]);
  return width;
}

function toPreact(node: SvgElement | string): ComponentChild {
  return typeof node === 'string'
    ? node
    : h(node.tag, node.attributes, node.children.map(toPreact));
}
