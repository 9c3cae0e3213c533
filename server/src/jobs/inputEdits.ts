import { NoisefoldError } from '../circuit/errors';
import type { Edit } from '../qasm/diagnostic';
import type { Configuration } from './configuration';
import type { CircuitDocument } from './document';
import { setDirective } from './edits';
import { inputOption, numericInputs } from './numericInputs';
import { type Assignment, splitAssignments } from './optionValues';

/**
 * The edits that give some inputs these values and leave the others alone. A value is rewritten
 * in the directive that has it; those that no directive has join the first.
 */
export function inputEdits(
  document: CircuitDocument,
  configuration: Configuration,
  values: Readonly<Record<string, number>>,
): Edit[] {
  const wanted = assignmentsFor(document, configuration, values);
  const directives = document.directives.filter(({ name }) => name === 'input');
  if (directives.length === 0) return [setDirective(document, 'input', format(wanted))];

  const written = directives.map(({ value = '' }) => splitAssignments(value));
  const absent = wanted.filter(({ name }) => !written.flat().some((old) => old.name === name));
  return directives.flatMap(({ nameSpan, valueSpan }, index) => {
    const kept = written[index].map((old) => wanted.find(({ name }) => name === old.name) ?? old);
    const text = format(index === 0 ? [...kept, ...absent] : kept);
    if (text === format(written[index])) return [];
    return { start: nameSpan.end, end: valueSpan.end, text: `: ${text}` };
  });
}

/** The elements of an array make one assignment. */
function assignmentsFor(
  document: CircuitDocument,
  configuration: Configuration,
  values: Readonly<Record<string, number>>,
): Assignment[] {
  const inputs = numericInputs(document, configuration);
  const assignments = splitAssignments(inputOption({}, inputs, values));
  const stranger = Object.keys(values).find((name) => {
    const input = inputs.find((each) => each.name === name);
    return !assignments.some((assignment) => assignment.name === input?.declared);
  });
  if (stranger === undefined) return assignments;
  throw new NoisefoldError(
    'unknown-input',
    `The file no longer declares ${stranger} as it did in this run. Run it again.`,
  );
}

function format(assignments: readonly Assignment[]): string {
  return assignments.map(({ name, value }) => (value ? `${name}=${value}` : name)).join(', ');
}
