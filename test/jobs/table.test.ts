import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NoisefoldError } from '../../server/src/circuit/errors';
import { pooled } from '../../server/src/jobs/table/pool';
import { readTable } from '../../server/src/jobs/table/readTable';

const POINTS = [
  { scale: 1, value: 0.5, stderr: 0.01 },
  { scale: 1.5, value: -0.25, stderr: 0.02 },
];
const ROWS = '1,0.5,0.01\n1.5,-0.25,0.02\n';
const PLAIN = `scale,value,stderr\n${ROWS}`;

it.each([
  ['a plain table', PLAIN],
  ['no header', ROWS],
  ['a mark and old line endings', `\ufeff${PLAIN.replaceAll('\n', '\r')}`],
  ['other headings', `"Scale factor (λ)", Expectation_Value ,Std. Error\n${ROWS}`],
  ['another order', 'STDERR,Value,scale\n0.01,0.5,1\n0.02,-0.25,1.5'],
  ['decimal commas', 'sep=;\r\nscale;value;stderr\r\n1;0,5;0,01\r\n1,5;−0,25;2E-2\r\n;;\r\n'],
  ['decimal commas and no header', '1;0,5;0,01\n1,5;-0,25;0,02'],
  ['quoted decimal commas', 'scale,value,stderr\n1,"0,5","0,01"\n"1,5","-0,25","0,02"'],
  ['tabs', PLAIN.replaceAll(',', '\t')],
  ['aligned columns', ' scale  value  stderr\n 1      0.5    0.01\n 1.5   -0.25\u00a0  0.02'],
  ['a title and empty rows', `Run 5, on Monday,\n\nscale,value,stderr\n,,\n${ROWS}\n\n`],
  ['a title and no header', `Run 5\n${ROWS}`],
  ['comments', `# it's 5"\nscale,value,stderr\n// x\n1,0.5,0.01 # good\n#2,9,9\n1.5,-0.25,0.02`],
  ["NumPy's header", '# value scale stderr\n5e-01 1e+00 1e-02\n-2.5e-01 1.5e+00 2e-02'],
  ['a comment that is no header', `# value vs scale\n${ROWS}`],
  ['an index and notes', ',scale,value,stderr,note\n0,1,0.5,0.01,"a, b"\n1,1.5,-0.25,0.02,'],
  ['an empty first column', ',1,0.5,0.01\n,1.5,-0.25,0.02'],
  ['a row of units', `scale,value,stderr\n-,Ha,Ha\n${ROWS}`],
  ['percentages and wide digits', 'scale,value,stderr\n１,50%,1 %\n１.５,-25%,2%'],
  ['a Markdown fence', `\`\`\`csv\n${PLAIN}\`\`\`\n`],
])('reads %s', (_, text) => {
  expect(readTable(text)).toEqual({ points: POINTS, warnings: [] });
});

it.each([
  ['', undefined, /no rows of numbers/],
  ['scale,value\n', 1, /no rows of numbers/],
  ['scale,value\n1,0.5\n\n2,n/a', 4, /number as the value, but found "n\/a"/],
  ['scale,value\n#N/A,0.5\n2,0.4\n3,0.3', 2, /number as the scale, but found "#N\/A"/],
  ['1,0.6x\n2,0.5\n3,0.4', 1, /"0.6x"/],
  ['l,0.6\n2,0.5\n3,0.4', 1, /found "l"/],
  ['scale,value,stderr\n1,0.5,0.1\n2,0.4,', 3, /as the stderr, but found nothing/],
  ['scale,value,stderr\n1,0.5,-0.1', 2, /cannot be negative/],
  ['scale,value\n0,1\n1,0.5', 2, /above 0/],
  ['scale,value\n1,1e999', 2, /Infinity/],
  ['scale,value\n1,0,5\n2,0,4', 2, /decimal commas/],
  ['1,0,5\n2,0,4', 1, /could be three numbers/],
  ['0.9,1\n0.8,3', 1, /may not be the scale/],
  ['1,0.9,0.1,100\n3,0.8,0.1,100', 1, /4 columns/],
  ['scale;value\n1;1,234\n1.5;0.5', 2, /decimals or thousands/],
  ['time,volts\n1,0.5\n2,0.4', 1, /No column is named scale.*"time", "volts"/],
  ['scale,value,value\n1,0.5,0.4', 1, /could be the value/],
  ['scale,value\n1,0.5\n2,"0.4\n3,0.3', 3, /quotation mark/],
])('refuses %j on its line', (text, line, message) => {
  expect(() => readTable(text)).toThrow(
    expect.objectContaining({ code: 'bad-data', line, message: expect.stringMatching(message) }),
  );
});

it('says so when a column that may hold the errors goes unread', () => {
  const { points, warnings } = readTable('scale,value,std\n1,0.5,0.3');
  expect(points).toEqual([{ scale: 1, value: 0.5 }]);
  expect(warnings).toMatchObject([{ code: 'unread-columns' }]);
});

it('reads back any numbers in any dialect and order', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true }).map((x) => x + 0);
  const point = fc.record({ scale: between(1, 9), value: between(-9, 9), stderr: between(0, 1) });
  const dialect = fc.constantFrom([',', '.'], [';', ','], [';', '.'], ['\t', ','], [' ', '.']);
  const order = fc.shuffledSubarray(['scale', 'value', 'stderr'], { minLength: 3 });
  const property = fc.property(
    fc.array(point, { minLength: 1 }),
    dialect,
    order,
    (points, [delimiter, mark], names) => {
      const rows = points.map((each) => names.map((name) => String(each[name]).replace('.', mark)));
      const text = [names, ...rows].map((row) => row.join(delimiter)).join('\n');
      expect(readTable(text).points).toEqual(points);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 100 });
});

it('answers any text with points or a message', () => {
  const piece = fc.constantFrom('scale', 'value', '1', '2.5', ...',;\t \n\n"#-%');
  const property = fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), (pieces) => {
    try {
      return readTable(pieces.join('')).points.every(
        ({ scale, value }) => scale > 0 && isFinite(value),
      );
    } catch (error) {
      return error instanceof NoisefoldError;
    }
  });
  fc.assert(property, { seed: 4, numRuns: 1000 });
});

it('averages the rows of a long table', () => {
  const rows = [1, 3].flatMap((scale) =>
    Array.from({ length: 100 }, (_, index) => ({ scale, value: 1 / scale + 0.1 * (-1) ** index })),
  );
  const stderr = expect.closeTo(0.1 / Math.sqrt(99), 12);
  expect(pooled(rows)).toEqual(
    [1, 3].map((scale) => ({ scale, value: expect.closeTo(1 / scale, 12), stderr, repeats: 100 })),
  );
});
