/** An SVG element as plain data, so that drawing needs no DOM and text is never read as markup. */
export interface SvgElement {
  readonly tag: string;
  readonly attributes: SvgAttributes;
  readonly children: readonly (SvgElement | string)[];
}

export type SvgAttributes = Readonly<Record<string, string | number>>;

export type Position = readonly [x: number, y: number];

export const FONT_SIZE = 12;

export function element(
  tag: string,
  attributes: SvgAttributes,
  ...children: readonly (SvgElement | string)[]
): SvgElement {
  const rounded = Object.entries(attributes).map(([name, value]) => [
    name,
    typeof value === 'number' ? round(value) : value,
  ]);
  return { tag, attributes: Object.fromEntries(rounded), children };
}

/** A path that has one unbroken line for each list of positions. */
export function path(lines: readonly (readonly Position[])[], paint: SvgAttributes): SvgElement {
  const d = lines.map((line) => 'M' + line.map(([x, y]) => `${round(x)},${round(y)}`).join('L'));
  return element('path', { d: d.join(''), ...paint });
}

/** Text whose middle is at the height `y`. */
export function text(content: string, [x, y]: Position, more: SvgAttributes = {}): SvgElement {
  return element('text', { x, y, dy: '0.35em', ...more }, content);
}

/** Without a DOM, text cannot be measured. This is enough for the widest usual fonts. */
export function textWidth(content: string): number {
  return content.length * FONT_SIZE * 0.6;
}

/** The text, cut with an ellipsis if it is longer than `width`. */
export function shortened(content: string, width: number): string {
  if (textWidth(content) <= width) return content;
  return `${[...content].slice(0, columnsIn(width) - 1).join('')}…`;
}

/** Lines no longer than `width`. Only a word that is longer than a line is broken. */
export function wrapped(content: string, width: number): string[] {
  const columns = columnsIn(width);
  const line = new RegExp(`\\S.{0,${columns - 1}}(?= |$)|\\S{1,${columns}}`, 'gu');
  return content.match(line) ?? [];
}

export function columnsIn(width: number): number {
  return Math.max(Math.floor(width / textWidth('0')), 1);
}

export function round(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}
