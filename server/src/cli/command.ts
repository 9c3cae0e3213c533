import { type Command, InvalidArgumentError, Option } from 'commander';
import { describeFailure } from '../report/failure';
import { flagOf, type OptionDefinition, type OptionName, OPTIONS } from '../jobs/options';
import { printJson } from './output';
import { UnfinishedRun } from './progress';
import { summarizeFinished } from './summary';

export interface CommonFlags {
  readonly json?: boolean;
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

/** Runs a command's work on a file, and turns any failure into a message and status 1. */
export async function reportFailure(
  file: string,
  { json }: CommonFlags,
  work: () => Promise<void> | void,
): Promise<void> {
  try {
    await work();
  } catch (error) {
    const failure = describeFailure(error);
    const place = failure.line === undefined ? file : `${file}:${failure.line}`;
    console.error(`${place}: error: ${failure.message} [${failure.code}]`);
    const points = error instanceof UnfinishedRun ? error.points : undefined;
    if (json) printJson({ error: failure, points });
    else if (points?.length) process.stdout.write(summarizeFinished(points));
    process.exitCode = 1;
  }
}
