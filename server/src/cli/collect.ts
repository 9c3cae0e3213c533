import type { Command } from 'commander';
import { collectPlan, requireOutsidePlan } from '../jobs/collect';
import type { OptionInput } from '../jobs/configuration';
import { FIT_OPTIONS } from '../jobs/fitOptions';
import { flagOf } from '../jobs/options';
import { addCommand, reportFailure, type ReportFlags } from './command';
import { printAndSave, requireSafeOut, restateHelp } from './reportOutput';

export function addCollectCommand(program: Command): void {
  const description = "Extrapolate from the counts in a plan's folder.";
  const command = addCommand(program, 'collect <folder>', description, FIT_OPTIONS)
    .option('--out <file>', 'Save the report as JSON.')
    .action((folder: string, flags: ReportFlags & OptionInput) =>
      reportFailure(folder, flags, async () => {
        if (flags.out !== undefined) requireOutsidePlan(flags.out, folder);
        await requireSafeOut(flags, folder);
        return printAndSave(collectPlan({ folder, overrides: flags }), flags);
      }),
    );
  for (const name of FIT_OPTIONS) {
    restateHelp(command, flagOf(name), (help) =>
      help.replace(/Default: .*/u, "Default: the plan's"),
    );
  }
}
