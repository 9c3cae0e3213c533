// Which column of a table holds what.
import { badData, isNumber, numberIn, type Row, type Rows } from './rows';

export interface Layout {
  /** The places of the columns. */
  readonly scale: number;
  readonly value: number;
  readonly stderr?: number;
  /** The most cells that a row may have. */
  readonly width: number;
  readonly data: readonly Row[];
  /** The headings of the columns of numbers that are not read. */
  readonly unused: readonly string[];
}

export function findLayout({ rows, comments, delimiter }: Rows): Layout {
  const start = rows.findIndex(({ cells }) => cells.filter(isNumber).length >= 2);
  const top = start < 0 ? rows : rows.slice(0, start);
  const firstLine = rows[start]?.line ?? Infinity;
  const header =
    top.findLast(({ cells }) => namesBoth(cells)) ??
    top.findLast((row) => looksLikeHeader(row, rows[start])) ??
    comments.findLast(
      ({ line, cells }) =>
        line < firstLine &&
        namesBoth(cells) &&
        (cells.length === rows[start]?.cells.length || cells.every(roleOf)) &&
        !cells.some((cell) => /^(?:vs\.?|versus|against)$/iu.test(cell)),
    );
  const above = header && top.includes(header) ? top.indexOf(header) + 1 : titlesIn(rows);
  const hasUnits = header && rows[above]?.cells.every((cell) => !/\p{Nd}|nan|n\/?a|#/iu.test(cell));
  const data = rows.slice(hasUnits ? above + 1 : above);
  if (data.length === 0) {
    throw badData(`The table has no rows of numbers. ${EXPECTED}`, rows.at(-1)?.line);
  }
  return header ? namedLayout(header, data) : plainLayout(data, delimiter);
}

const EXPECTED = 'Expected the columns scale, value and, if known, stderr.';
const ADD_HEADER = 'Add a first row that names the columns scale, value and, if known, stderr.';

/** Headings without case, spaces, punctuation or anything in brackets. */
const HEADINGS = {
  scale:
    /^(?:(?:noise)?(?:scale|scaling|stretch)(?:factor)?s?|(?:noise)?factors?|lambda|λ|gain|x)$/u,
  value: /^(?:values?|expectation(?:value)?s?|exp(?:val|value)s?|evs?|mean|energy|y)$/u,
  stderr: /^(?:(?:std|standard|y)?err(?:or)?s?|sem?|stds|sigma|σ|uncertainty|dy)$/u,
};

type Role = keyof typeof HEADINGS;

function roleOf(heading: string): Role | undefined {
  return (Object.keys(HEADINGS) as Role[]).find((role) => HEADINGS[role].test(bare(heading)));
}

function bare(heading: string): string {
  const plain = heading.toLowerCase().replace(/\(.*\)|\[.*\]|[^\p{L}\p{N}]/gu, '');
  return plain.replace(/(?<=.)(?:λ|lambda)$/u, '');
}

function namesBoth(cells: readonly string[]): boolean {
  const roles = cells.map(roleOf);
  return roles.includes('scale') && roles.includes('value');
}

function looksLikeHeader({ cells }: Row, first: Row | undefined): boolean {
  const isWords = cells.filter(Boolean).length >= 2 && !cells.some(isNumber);
  return isWords && cells.length === first?.cells.length;
}

/** How many rows of words come first. A row of numbers with a slip in it is none of them. */
function titlesIn(rows: readonly Row[]): number {
  const first = rows.findIndex(({ cells }) => {
    const [head, ...rest] = cells.filter(Boolean);
    const endsInValue = /[.,]/u.test(rest.at(-1) ?? '') && isNumber(rest.at(-1)!);
    return !/^\P{N}*\p{L}/u.test(head) || endsInValue;
  });
  return first < 0 ? rows.length : first;
}

function namedLayout({ cells, line }: Row, data: readonly Row[]): Layout {
  const placeOf = (role: Role): number | undefined => {
    const named = [...cells.keys()].filter((place) => roleOf(cells[place]) === role);
    const exact = named.filter((place) => bare(cells[place]) === role);
    const places = exact.length > 0 ? exact : named;
    if (places.length < 2) return places[0];
    const rivals = quoted(places.map((place) => cells[place]));
    throw badData(`Each of the columns ${rivals} could be the ${role}. Name just one so.`, line);
  };
  const [scale, stderr] = [placeOf('scale'), placeOf('stderr')];
  const others = [...cells.keys()].filter((place) => cells[place] && !roleOf(cells[place]));
  // Values are often headed by what was measured, as in `scale,ZZ`.
  const value = placeOf('value') ?? (others.length === 1 ? others[0] : undefined);
  if (scale === undefined || value === undefined) {
    const missing = scale === undefined ? 'scale' : 'value';
    const found = quoted(cells.filter(Boolean));
    throw badData(`No column is named ${missing}: the header has ${found}. ${EXPECTED}`, line);
  }
  const unused = cells.filter(
    (heading, place) =>
      heading && ![scale, value, stderr].includes(place) && isNumber(data[0].cells[place] ?? ''),
  );
  return { scale, value, stderr, width: cells.length, data, unused };
}

function plainLayout(data: readonly Row[], delimiter: string): Layout {
  const [{ cells, line }] = data;
  const scale = cells.findIndex(Boolean);
  const columns = cells.length - scale;
  if (columns < 2) throw badData(`This row has only "${cells[scale]}". ${EXPECTED}`, line);
  if (columns > 3) throw badData(`The table has ${columns} columns. ${ADD_HEADER}`, line);
  const small = data.find((row) => numberIn(row.cells[scale] ?? '') < 1);
  if (small) {
    const found = `The first column has ${small.cells[scale]}, so it may not be the scale factors.`;
    throw badData(`${found} ${ADD_HEADER}`, small.line);
  }
  const isWhole = data.every((row) => row.cells.every((cell) => /^[-−]?\d*$/u.test(cell)));
  if (delimiter === ',' && columns === 3 && isWhole) {
    const found = `"${cells.join(',')}" could be three numbers, or two with a decimal comma.`;
    throw badData(`${found} ${ADD_HEADER}`, line);
  }
  const stderr = columns === 3 ? scale + 2 : undefined;
  return { scale, value: scale + 1, stderr, width: cells.length, data, unused: [] };
}

export function quoted(headings: readonly string[]): string {
  return headings.map((heading) => `"${heading}"`).join(', ');
}
