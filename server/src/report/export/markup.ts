// The one place where exports become markup. All text and every attribute is escaped here.
import type { SvgElement } from '../drawSvg';

/** HTML's elements that have no closing tag. */
const VOID_TAGS = ['meta'];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

/** XML 1.0 cannot hold most control characters or half a surrogate pair, even as entities. */
const UNWRITABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function toMarkup(node: SvgElement | string): string {
  if (typeof node === 'string') return escaped(node);
  const attributes = Object.entries(node.attributes).map(
    ([name, value]) => ` ${name}="${escaped(String(value))}"`,
  );
  const start = `<${node.tag}${attributes.join('')}>`;
  if (VOID_TAGS.includes(node.tag)) return start;
  return `${start}${node.children.map(toMarkup).join('')}</${node.tag}>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/gu, (character) => ENTITIES[character]).replace(UNWRITABLE, '\ufffd');
}
