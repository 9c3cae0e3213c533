import { type Command, InvalidArgumentError, Option } from 'commander';
import { recordsOf } from '../report/export/tables';
import { describeFailure } from '../report/failure';
import { flagOf, type OptionDefinition, type OptionName, OPTIONS } from '../jobs/options';
import { printJson } from './output';
import { UnfinishedRun } from './progress';
import { summarizeFinished } from './summary';

export const BAD_USAGE = 2;

export interface CommonFlags {
  readonly json?: boolean;
}

export interface ReportFlags extends CommonFlags {
  readonly out?: string;
}

/** A subcommand with `--json` and the flags of some options. */
export function addCommand(
  program: Command,
  usage: string,
  description: string,
  options: readonly OptionName[] = [],
): Command {
  const command = program.command(usage).description(description);
  for (const name of options) {
    const option: OptionDefinition = OPTIONS[name];
    const { summary, values, placeholder, read, isRepeatable, default: fallback } = option;
    const help = `${summary} ${values}${fallback && ` Default: ${fallback}`}`.replaceAll('`', '');
    const validate = flagReader<unknown>(read);
    command.addOption(
      // The text is handed on as it is, to be read like a directive's.
      new Option(`${flagOf(name)} <${placeholder}>`, help).argParser((text, earlier?: string) => {
        validate(text);
        return isRepeatable && earlier ? `${earlier}, ${text}` : text;
      }),
    );
  }
  return command.option('--json', 'Print one JSON value.');
}

/** Makes a reader's failure a usage error. */
export function flagReader<T>(read: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return read(text.trim());
    } catch (error) {
      throw new InvalidArgumentError(describeFailure(error).message);
    }
  };
}

/** Runs a command's work on a file, and turns any failure into a message and a status. */
export async function reportFailure(
  file: string,
  { json, out }: ReportFlags,
  work: () => Promise<void> | void,
): Promise<void> {
  try {
    await work();
  } catch (error) {
    const failure = describeFailure(error);
    const place = failure.line === undefined ? file : `${file}:${failure.line}`;
    console.error(`${place}: error: ${failure.message} [${failure.code}]`);
    if (error instanceof UnfinishedRun) printUnfinished(error, { json, out });
    else if (json) printJson({ error: failure });
    process.exitCode = failure.code === 'bad-usage' ? BAD_USAGE : 1;
  }
}

function printUnfinished(run: UnfinishedRun, { json, out }: ReportFlags): void {
  const { points, table } = run.finished;
  if (json) {
    printJson({ error: describeFailure(run), points: points ?? (table ? recordsOf(table) : []) });
  } else if (table) process.stdout.write(summarizeFinished(table));
  if (out === undefined) return;
  console.error(`note: Nothing was written to ${out}, because the run did not finish.`);
}
