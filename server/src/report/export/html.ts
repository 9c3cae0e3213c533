// One page that needs nothing else. It is built as a tree, so no text can become markup.
import { drawFigure } from '../draw';
import { element, type SvgElement as Markup } from '../drawSvg';
import type { Figure } from '../figure';
import { applyFigureOptions } from '../figureOptions';
import type { FinishedWork } from '../finished';
import { formatEstimate, formatIdeal, formatValue } from '../format';
import type { OptionValue, ReportOverlay } from '../report';
import type { Simulation } from '../simulation';
import { verdictOf } from '../verdict';
import { formatInputs } from '../workflowText';
import { type Exportable, savedOptions } from './exportable';
import { HTML_STYLE } from './htmlStyle';
import { toMarkup } from './markup';
import { mainTable, pointsTable, readableRows, type Table, termsTable } from './tables';

type Run = Exclude<Exportable, Simulation>;
type Fact = readonly [name: string, text: string];

const WIDTHS = { wide: 720, narrow: 368 };
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

export function exportHtml(report: Exportable): string {
  const title = report.kind === 'simulation' ? 'Simulation' : report.source.name;
  const options = Object.entries(report.options).map(([name, value]): Fact => [
    name,
    optionText(value),
  ]);
  const main = tag(
    'main',
    tag('h1', title),
    ...(report.kind === 'simulation' ? simulationAnswer(report) : runAnswer(report)),
    ...report.warnings.map(({ code, message }) =>
      element('p', { class: 'warning' }, tag('strong', 'Warning: '), `${message} [${code}]`),
    ),
    ...report.figures.map((figure) =>
      figureOf(applyFigureOptions(figure, savedOptions(report, figure))),
    ),
    ...tableOf(mainTable(report)),
    ...(report.kind === 'simulation' ? [] : runDetails(report)),
    tag('h2', 'Options'),
    factsOf('facts', options),
    ...(report.kind === 'simulation' ? [] : sources(report)),
  );
  const engine = report.engine ? `, ${report.engine} engine` : '';
  const footer = tag('footer', `Noisefold ${report.productVersion}${engine}`);
  return pageOf(title, main, footer);
}

export function unfinishedHtml(title: string, notice: string, work: FinishedWork): string {
  const warning = element('p', { class: 'warning' }, notice);
  const parts = [tag('h1', title), warning, figureOf(work.figure), ...tableOf(work.table)];
  return pageOf(title, tag('main', ...parts));
}

function pageOf(title: string, ...body: readonly Markup[]): string {
  const head = tag(
    'head',
    element('meta', { charset: 'utf-8' }),
    element('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('title', `${title} · Noisefold`),
    tag('style', HTML_STYLE),
  );
  const page = element('html', { lang: 'en' }, head, tag('body', ...body));
  return `<!DOCTYPE html>\n${toMarkup(page)}\n`;
}

function simulationAnswer({ distance }: Simulation): Markup[] {
  return [factsOf('answer', [['Total variation distance', formatValue(distance, 0)]])];
}

function runAnswer(report: Run): Markup[] {
  const { mitigated, unmitigated, ideal, observable } = report;
  const [low, high] = mitigated.interval.map((end) => formatValue(end, mitigated.stderr));
  // A sweep's warnings include those of its other points, which say nothing of this run.
  const verdict = report.kind === 'sweep' ? '' : ` ${verdictOf(report)}`;
  const subject = [
    observable && `Observable ${observable.text}: ${observable.description}.`,
    findingOf(report),
  ];
  return [
    ...subject.flatMap((line) => (line ? element('p', { class: 'quiet' }, line) : [])),
    factsOf('answer', [
      ['Mitigated', formatEstimate(mitigated.value, mitigated.stderr)],
      ['Unmitigated', formatEstimate(unmitigated.value, unmitigated.stderr)],
      ...(ideal === null ? [] : [['Ideal', formatIdeal(report)] as const]),
    ]),
    tag('p', `The 95 % interval is ${low} to ${high}.${verdict}`),
  ];
}

/** Which run of a workflow the answer is. */
function findingOf(report: Run): string | undefined {
  switch (report.kind) {
    case 'zne':
      return undefined;
    case 'comparison':
      return 'A fresh run of the strategy that won the comparison.';
    case 'sweep': {
      const { input, points, lowest } = report.sweep;
      return `A fresh run at the sweep's lowest point, ${formatInputs({ [input]: points[lowest].at })}.`;
    }
    case 'optimization': {
      const { goal, inputs } = report.optimization;
      return `A fresh run at the ${goal}, ${formatInputs(inputs)}.`;
    }
  }
}

function runDetails(report: Run): Markup[] {
  const { model, reason, parameters, reducedChiSquare } = report.fit;
  const numbers = {
    ...parameters,
    'Reduced χ²': reducedChiSquare && Number(reducedChiSquare.toPrecision(3)),
  };
  return [
    ...(report.kind === 'zne'
      ? []
      : tableOf({ ...pointsTable(report), title: 'Points of the fresh run' })),
    tag('h2', 'Fit'),
    factsOf('facts', [
      ['Model', `${model}. ${reason}`],
      ...Object.entries(numbers).flatMap(([name, value]): Fact[] =>
        typeof value === 'number' ? [[name, formatValue(value, 0)]] : [],
      ),
      ...(report.overlays ?? []).map(overlayFact),
    ]),
    ...(report.terms.length > 1 ? tableOf(termsTable(report)) : []),
  ];
}

function overlayFact({ fitted, value, stderr, interval }: ReportOverlay): Fact {
  const [middle, low, high] = [value, ...interval].map((each) => formatValue(each, stderr));
  return [`Overlay (${fitted})`, `${middle}, with the 95 % interval ${low} to ${high}`];
}

function sources({ source }: Run): Markup[] {
  const files = [[source.name, source.text], ...Object.entries(source.includes ?? {})];
  // HTML drops one line break after <pre>.
  return files.flatMap(([name, text]) => [tag('h2', `Source: ${name}`), tag('pre', `\n${text}`)]);
}

function figureOf(figure: Figure): Markup {
  const notes = (figure.notes ?? []).map((note) => tag('em', ` ${note}`));
  const caption = tag(
    'figcaption',
    tag('strong', `${figure.title}.`),
    ` ${figure.description}`,
    ...notes,
  );
  // Scaling one drawing down would shrink its text, so the style sheet shows the one that fits.
  const drawings = Object.entries(WIDTHS).map(([size, width]) =>
    element('div', { class: size }, drawFigure(figure, width).svg),
  );
  return tag('figure', ...drawings, caption);
}

function tableOf(table: Table): Markup[] {
  const [headings = [], ...rows] = readableRows(table);
  const rowOf = (name: string, cells: readonly string[]) =>
    tag('tr', ...cells.map((cell) => tag(name, cell)));
  const body = { ...tag('tbody'), children: rows.map((row) => rowOf('td', row)) };
  const scrolling = { class: 'scrolling', role: 'region', 'aria-label': table.title, tabindex: 0 };
  return [
    tag('h2', table.title),
    element('div', scrolling, tag('table', tag('thead', rowOf('th', headings)), body)),
  ];
}

function factsOf(kind: string, facts: readonly Fact[]): Markup {
  const entries = facts.map(([name, text]) => tag('div', tag('dt', name), tag('dd', text)));
  return element('dl', { class: kind }, ...entries);
}

function optionText(value: OptionValue): string {
  if (typeof value !== 'object') return String(value);
  const parts = Array.isArray(value)
    ? value
    : Object.entries(value).map((pair) => pair.join(' = '));
  return parts.join(', ') || 'none';
}

function tag(name: string, ...children: readonly (Markup | string)[]): Markup {
  return element(name, {}, ...children);
}
