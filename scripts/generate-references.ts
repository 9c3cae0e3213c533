// Writes what follows from the option, gate and diagnostic tables: the marked blocks of the docs
// and the settings in package.json. With --check it fails where they are stale instead.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { GATE_NAMES, type GateLibrary, GATES } from '../server/src/circuit/gates';
import { MITIGATION_DIAGNOSTICS } from '../server/src/jobs/diagnostics';
import { flagOf, OPTION_NAMES, type OptionDefinition, OPTIONS } from '../server/src/jobs/options';
import { QASM_DIAGNOSTICS } from '../server/src/qasm/catalogue';
import { FAILURES } from '../server/src/report/failure';

const GENERATED_BLOCK = /(<!-- generated: begin -->\n)[^]*?(<!-- generated: end -->)/gu;

const LIBRARY_NAMES: Record<GateLibrary, string> = {
  qasm2: 'OpenQASM 2',
  qasm3: 'OpenQASM 3',
  qelib1: '`qelib1.inc`',
  extended: "Qiskit's `qelib1.inc`",
  stdgates: '`stdgates.inc`',
};

const TARGETS: Record<string, (text: string) => string> = {
  'docs/options.md': (text) => withTables(text, optionRows()),
  'docs/gates.md': (text) => withTables(text, gateRows()),
  'docs/diagnostics.md': (text) => withTables(text, diagnosticRows(), failureRows()),
  'package.json': withSettings,
};

async function main(): Promise<void> {
  for (const [path, update] of Object.entries(TARGETS)) {
    const before = readFileSync(path, 'utf8');
    const after = await format(update(before), { ...(await resolveConfig(path)), filepath: path });
    if (after === before) continue;
    if (process.argv.includes('--check')) {
      console.error(`${path} is stale. Run "npm run references".`);
      process.exitCode = 1;
    } else writeFileSync(path, after);
  }
}

/** Fills the page's generated blocks, in order. */
function withTables(text: string, ...tables: string[][][]): string {
  if (text.match(GENERATED_BLOCK)?.length !== tables.length) {
    throw new Error('A page has lost a generated block.');
  }
  return text.replace(GENERATED_BLOCK, (_, begin, end) => {
    const [head, ...rows] = tables.shift()!;
    const lines = [head, head.map(() => '---'), ...rows].map(
      (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`,
    );
    return `${begin}\n${lines.join('\n')}\n\n${end}`;
  });
}

function optionRows(): string[][] {
  return [
    ['Option', 'Flag', 'Meaning', 'Default'],
    ...OPTION_NAMES.map((name) => {
      const { summary, values, default: fallback } = OPTIONS[name];
      return [code(name), code(flagOf(name)), `${summary} ${values}`, fallback && code(fallback)];
    }),
  ];
}

function gateRows(): string[][] {
  return [
    ['Gate', 'Meaning', 'Defined by'],
    ...GATE_NAMES.map((name) => {
      const { summary, params, qubits, libraries } = GATES[name];
      const call = `${name}${params.length > 0 ? `(${params.join(', ')})` : ''} ${qubits.join(', ')}`;
      return [code(call), summary, libraries.map((library) => LIBRARY_NAMES[library]).join(', ')];
    }),
  ];
}

function diagnosticRows(): string[][] {
  return [
    ['Code', 'Severity', 'Meaning'],
    ...Object.entries({ ...QASM_DIAGNOSTICS, ...MITIGATION_DIAGNOSTICS }).map(
      ([name, { severity, explanation }]) => [code(name), severity, explanation],
    ),
  ];
}

function failureRows(): string[][] {
  return [
    ['Code', 'Meaning'],
    ...Object.entries(FAILURES).map(([name, explanation]) => [code(name), explanation]),
  ];
}

function withSettings(text: string): string {
  const manifest = JSON.parse(text);
  const properties = OPTION_NAMES.map((name, order) => [
    `noisefold.${name}`,
    { ...settingSchema(OPTIONS[name]), order },
  ]);
  manifest.contributes.configuration = {
    title: 'Noisefold',
    properties: Object.fromEntries(properties),
  };
  return JSON.stringify(manifest, undefined, 2);
}

function settingSchema({ summary, values, types, examples, ...option }: OptionDefinition): object {
  const asSetting = (text: string): string | number =>
    types[0] === 'integer' && /^\d+$/u.test(text) ? Number(text) : text;
  return {
    type: types.length === 1 ? types[0] : types,
    default: asSetting(option.default),
    examples: examples.map(asSetting),
    scope: 'resource',
    markdownDescription: `${summary} ${values} A directive in the file beats this setting.`,
  };
}

function code(text: string): string {
  return `\`${text}\``;
}

void main();
