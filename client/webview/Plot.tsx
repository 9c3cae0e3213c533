import { h, type ComponentChild, type JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { drawFigure } from '../../server/src/report/draw';
import type { SvgElement } from '../../server/src/report/drawSvg';
import type { Figure } from '../../server/src/report/figure';

/** The figure is drawn anew for each width. Scaling it would shrink its text. */
export function Plot({ figure }: { figure: Figure }): JSX.Element {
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
        <strong>{figure.title}.</strong> {figure.description}
      </figcaption>
    </figure>
  );
}

function toPreact(node: SvgElement | string): ComponentChild {
  return typeof node === 'string'
    ? node
    : h(node.tag, node.attributes, node.children.map(toPreact));
}
