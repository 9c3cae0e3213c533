// Definitions for the gates that a version cannot say. Their names tell which gate they are, so that
// they can be recognised and read back as that one gate.
import { type Gate, gate, type GateForm, targetMatrix } from '../../circuit/circuit';
import { GATES, isGateName } from '../../circuit/gates';
import { controlUnitary } from '../../circuit/modifiers';
import { synthesise } from '../../circuit/synthesis/synthesise';
import { printAngle } from './angles';
import { decompose } from './decompose';
import { modifiersOf } from './modifiers';

/** Starts the name of a library gate that is defined again, for readers that give it another phase. */
export const EXACT_PREFIX = 'exact_';

/** The size of a definition grows with the square of this number. */
export const MOST_DEFINED_CONTROLS = 100;

/** As in `sx`, `csxdg` and `negctrl_ctrl2_pow0p25_x`. */
export function definedName(form: GateForm): string {
  if (!form.controls && form.power === undefined) return form.name + (form.inverted ? 'dg' : '');
  const words = modifiersOf(form).map((modifier) =>
    modifier.replace(/[()]/g, '').replace('.', 'p').replace('-', 'm'),
  );
  return [...words, form.name].join('_');
}

/** The `gate` statement. A gate with parameters cannot have a power here. */
export function definitionOf(form: GateForm, name: string): string {
  const table = GATES[form.name];
  const formals = (letter: string, length: number) =>
    Array.from({ length }, (_, index) => letter + index);
  const params = formals('p', table.params.length);
  const qubits = formals('q', table.qubits.length + (form.controls?.length ?? 0));
  const sample = { ...gate(form.name, [...qubits.keys()]), ...form };
  const statements =
    form.power === undefined
      ? decompose(sample, params, qubits)
      : withoutPower(sample).flatMap((step) =>
          decompose(step, step.params.map(printFactor), qubits),
        );
  const angles = params.length > 0 ? `(${params.join(', ')})` : '';
  const body = statements.map((statement) => `  ${statement};`);
  return [`gate ${name}${angles} ${qubits.join(', ')} {`, `  ${MARK}`, ...body, '}'].join('\n');
}

/** Gates without a power that equal this one up to a global phase. Mostly there is one. */
export function withoutPower(operation: Gate): Gate[] {
  if (operation.power === undefined) return [operation];
  const { qubits, controls = [] } = operation;
  const target = synthesise(targetMatrix(operation), qubits.slice(controls.length));
  const { steps } = controlUnitary(target, qubits.slice(0, controls.length), controls);
  return steps.filter((step) => step.kind === 'gate');
}

/**
 * The gate that a definition stands for, if it is one that the printer wrote. That is told by its
 * whole text, comment included, so a user's own or edited definition is expanded.
 */
export function recogniseDefinition(name: string, text: string): GateForm | undefined {
  const form = text.includes(MARK) ? formNamed(name, text.length) : undefined;
  const words = (source: string) => source.match(/\w+|\S/g)?.join(' ');
  return form && words(definitionOf(form, name)) === words(text) ? form : undefined;
}

const MARK = '// Noisefold counts this as one gate.';

const NAME_PARTS = /^((?:(?:neg)?ctrl\d{0,3}_)*)(inv_)?(?:pow([\dpem]+)_)?(\w+?)$/;

function formNamed(defined: string, textLength: number): GateForm | undefined {
  const parts = NAME_PARTS.exec(defined.replace(EXACT_PREFIX, ''));
  if (!parts) return undefined;
  const [, prefix, inverse, exponent, last] = parts;
  const name = isGateName(last) ? last : last.replace(/dg$/, '');
  if (!isGateName(name)) return undefined;
  const runs = [...prefix.matchAll(/(neg)?ctrl(\d*)/g)].slice(0, MOST_DEFINED_CONTROLS);
  const controls = runs.flatMap(([, negated, count]) =>
    new Array<boolean>(Number(count || 1)).fill(!negated),
  );
  // A short text must not cost the work of writing a long definition.
  if (controls.length > Math.min(MOST_DEFINED_CONTROLS, Math.sqrt(textLength))) return undefined;
  const power = exponent ? Number(exponent.replace('p', '.').replace('m', '-')) : undefined;
  const inverted = Boolean(inverse) || name !== last;
  const { params, inverse: tableInverse } = GATES[name];
  const isPossible =
    power === undefined ? !(inverted && tableInverse) : params.length === 0 && power % 1 > 0;
  if (!isPossible) return undefined;
  return {
    name,
    ...(power !== undefined && { power }),
    ...(inverted && { inverted }),
    ...(controls.length > 0 && { controls }),
  };
}

function printFactor(angle: number): string {
  const text = printAngle(angle);
  return text.startsWith('-') ? `(${text})` : text;
}
