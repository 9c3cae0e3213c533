const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"' };
const TEXT = String.raw`(?:[^<>&"]|&(?:amp|lt|gt|quot);)`;
const TOKEN = new RegExp(
  String.raw`<([a-z][a-z\d]*)((?: [a-zA-Z][\w-]*="${TEXT}*")*)>|</([a-z\d]+)>|(${TEXT}+)`,
  'gy',
);

/** Reads a strict subset of both XML and HTML, and throws at anything outside it. */
export function readMarkup(markup: string) {
  const body = markup.replace(/^<(?:\?xml [^>]*|!DOCTYPE html)>/, '');
  if (/[^\P{Cc}\t\n\r\x7f-\x9f]|\p{Cs}|[\ufffe\uffff]/u.test(body)) throw new Error('Not XML text');
  const [tags, texts, open]: string[][] = [[], [], []];
  const attributes: [name: string, value: string][] = [];
  const plain = (text: string) => text.replace(/&(\w+);/g, (_, name) => ENTITIES[name]);
  let length = 0;
  for (const [token, start, pairs, end, text] of body.matchAll(TOKEN)) {
    length += token.length;
    if (text) texts.push(plain(text));
    if (end && open.pop() !== end) throw new Error(`</${end}> closes nothing`);
    if (!start) continue;
    tags.push(start);
    if (start !== 'meta') open.push(start);
    for (const [, name, value] of pairs.matchAll(/ ([\w-]+)="([^"]*)"/g)) {
      attributes.push([name, plain(value)]);
    }
  }
  if (length < body.length) throw new Error(`Malformed at ${body.slice(length, length + 80)}`);
  if (open.length > 0) throw new Error(`<${open.at(-1)}> is left open`);
  return { tags, texts, attributes };
}
