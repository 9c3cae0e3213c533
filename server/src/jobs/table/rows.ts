// From a table's text to its cells, whatever parts them.
import { CsvError, parse } from 'csv-parse/sync';
import { NoisefoldError } from '../../circuit/errors';
import { minimumBy, sum } from '../../numerics/vector';

export interface Row {
  /** From 1. */
  readonly line: number;
  /** Without empty ones at the end. */
  readonly cells: readonly string[];
}

export interface Rows {
  readonly delimiter: string;
  /** Those that hold anything. */
  readonly rows: readonly Row[];
  /** The lines of comment, cut up in the same way. NumPy writes its header as one. */
  readonly comments: readonly Row[];
}

export function splitRows(text: string): Rows {
  const all = text.replace(/^\ufeff/u, '').split(/\r\n?|\n/u);
  const lines = all.map((line) =>
    COMMENT.test(line) || NO_CONTENT.test(line) ? '' : line.replace(CLOSING_COMMENT, ''),
  );
  const sample = lines.filter((line) => /\p{Nd}/u.test(line)).slice(0, SAMPLE_LINES);
  const delimiter = minimumBy(DELIMITERS, (candidate) => -fitness(sample, candidate));
  const comments = all.flatMap((line, index) =>
    COMMENT.test(line) ? { line: index + 1, cells: commentCells(line) } : [],
  );
  try {
    return { delimiter, rows: parseRows(lines, delimiter), comments };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = lines.findIndex((each) => each.split('"').length % 2 === 0) + 1;
    throw badData('A quotation mark has no partner. Close the quote, or take it out.', line || 1);
  }
}

/** With a decimal point or a decimal comma. NaN for anything else. */
export function numberIn(cell: string): number {
  const plain = cell
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'))
    .replace(/[−–‐‑]/gu, '-')
    .replace(',', '.');
  const [, digits, percent] =
    /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%?)$/iu.exec(plain) ?? [];
  return Number(digits) / (percent ? 100 : 1);
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(numberIn(cell));
}

export function badData(message: string, line?: number): NoisefoldError {
  return new NoisefoldError('bad-data', message, line);
}

/** The first of two that fit equally well is taken. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];

/** A spreadsheet's error, such as `#N/A` or `#DIV/0!`, is a cell and no comment. */
const COMMENT = /^\s*(?:#+(?!#|N\/?[AV]\b|[A-Z/0]+[!?])|\/\/|%)/u;
const CLOSING_COMMENT = /(?<=\d)(?: *#|\s+#\s| *\/\/).*/u;

/** Excel's hint at the delimiter, and the fence of a table pasted from Markdown. */
const NO_CONTENT = /^(?:"?sep=."?|```\w*)\s*$/iu;
const FULL_WIDTH = /[！-～]/gu;
const SAMPLE_LINES = 200;

/** How well the delimiter cuts the lines into numbers. */
function fitness(lines: readonly string[], delimiter: string): number {
  return (
    sum(
      lines.map((line) => {
        const cells = cellsOf(line, delimiter).filter(Boolean);
        const numbers = cells.filter(isNumber).length;
        return numbers >= 2 ? numbers / cells.length : 0;
      }),
    ) +
    HINT * lines.filter((line) => line.trim().includes(delimiter)).length
  );
}

/** Where no line has two numbers, the delimiter that occurs at all gives the best message. */
const HINT = 1e-6;

function cellsOf(line: string, delimiter: string): readonly string[] {
  try {
    return parseRows([line], delimiter)[0]?.cells ?? [];
  } catch {
    return [];
  }
}

function parseRows(lines: readonly string[], delimiter: string): Row[] {
  const spaced = lines.map((line) =>
    delimiter === ' ' ? line.trim().replace(/\s+/gu, ' ') : line.replace(/[^\S\t]/gu, ' '),
  );
  const rows: Row[] = [];
  parse(spaced.join('\n'), {
    delimiter,
    record_delimiter: '\n',
    trim: delimiter === ',' || delimiter === ';' || delimiter === '|',
    relax_column_count: true,
    relax_quotes: true,
    on_record: (record, { lines: line }) => {
      const cells = record.map((cell) => cell.trim());
      const end = cells.findLastIndex(Boolean) + 1;
      if (end > 0) rows.push({ line, cells: cells.slice(0, end) });
      return null;
    },
  });
  return rows;
}

function commentCells(line: string): string[] {
  const text = line.replace(COMMENT, '').replace(/^ +|[\s;,|]+$/gu, '');
  return text.split(/[\t;,|]/u.test(text) ? /[\t;,|]/u : /\s+/u).map((cell) => cell.trim());
}
