import { h, type ComponentChild, type JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { drawFigure } from '../../server/src/report/draw';
import type { SvgElement } from '../../server/src/report/drawSvg';
import type { Figure } from '../../server/src/report/figure';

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
  /** For a figure whose description is on the page already. */
  readonly caption?: string;
}

/** The figure is drawn anew for each width. Scaling it would shrink its text. */
export function Plot({ figure, caption = figure.description }: PlotProps): JSX.Element {
  const container = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(0);

  useLayoutEffect(() => {
    const node = container.current;
    if (!node) return undefined;
    const measure = () => setWidth(node.clientWidth);
    const observer = new ResizeObserver(measure);
    observer.observe(node);
    measure();
    return () => observer.disconnect();
  }, []);

  return (
    <figure ref={container}>
      {toPreact(drawFigure(figure, width))}
      <figcaption>
        <strong>{figure.title}.</strong> {caption}
      </figcaption>
    </figure>
  );
}

function toPreact(node: SvgElement | string): ComponentChild {
  return typeof node === 'string'
    ? node
    : h(node.tag, node.attributes, node.children.map(toPreact));
}
