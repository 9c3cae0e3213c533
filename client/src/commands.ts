import { commands, Uri, window, type Disposable } from 'vscode';
import { COMMANDS, type Overrides, type RunChoices } from '../../server/src/lsp/protocol';
import type { PanelKind } from '../webview/messages';
import { askPlanFolder, findPlan, findTable, planFolder } from './askFiles';
import { askSweep } from './askSweep';
import { type FoldedCircuits, sourceOfFolded } from './foldedCircuits';
import type { LanguageServer } from './languageServer';
import type { Results } from './results';

const CANCELLED = { status: 'cancelled' } as const;

/** Menus pass a second argument of their own, so each command takes only the choices it knows. */
export function registerCommands(
  server: LanguageServer,
  results: Results,
  folded: FoldedCircuits,
): Disposable[] {
  function findCircuit(): Uri | undefined {
    const { active } = results;
    const uri = active?.reads === 'circuit' ? active.uri : window.activeTextEditor?.document.uri;
    if (!uri) void window.showInformationMessage('Open an OpenQASM file first.');
    return uri;
  }

  function onCircuit<Choices>(command: string, act: Act<Choices>): Disposable {
    return register<Choices>(command, findCircuit, (uri, choices) =>
      act(sourceOfFolded(uri) ?? uri, choices),
    );
  }

  /** No choices means that the user backed out of a question. */
  function run<Kind extends PanelKind>(
    uri: Uri,
    kind: Kind,
    choices?: RunChoices<Kind>,
    overrides?: Overrides,
  ) {
    return choices ? results.run(uri, kind, choices, overrides) : CANCELLED;
  }

  return [
    onCircuit<RunChoices<'mitigate'>>(COMMANDS.mitigate, (uri, { observable, overrides }) =>
      run(uri, 'mitigate', { observable }, overrides),
    ),
    onCircuit(COMMANDS.simulate, (uri, { overrides }) => run(uri, 'simulate', {}, overrides)),
    onCircuit<RunChoices<'profile'>>(COMMANDS.profile, (uri, { observable, overrides }) =>
      run(uri, 'profile', { observable }, overrides),
    ),
    onCircuit<RunChoices<'viewFolded'>>(COMMANDS.showFolded, (uri, { scale }) =>
      folded.show(uri, scale),
    ),
    onCircuit(COMMANDS.compare, (uri, { overrides }) => run(uri, 'compare', {}, overrides)),
    onCircuit<RunChoices<'sweep'>>(
      COMMANDS.sweep,
      async (uri, { over, from, to, steps, overrides }) =>
        run(uri, 'sweep', await askSweep(server, uri, { over, from, to, steps }), overrides),
    ),
    onCircuit<RunChoices<'optimize'>>(
      COMMANDS.optimize,
      (uri, { over, maximize, maxEvaluations, overrides }) =>
        run(uri, 'optimize', { over, maximize, maxEvaluations }, overrides),
    ),
    onCircuit<RunChoices<'plan'>>(COMMANDS.plan, async (uri, choices) => {
      const folder = await askPlanFolder(uri, choices.folder);
      return run(uri, 'plan', folder ? { folder } : undefined, choices.overrides);
    }),
    register<RunChoices<'extrapolate'>>(
      COMMANDS.extrapolate,
      () => findTable(results.active),
      (uri, { fit, asymptote }) => run(uri, 'extrapolate', { fit, asymptote }),
    ),
    register<RunChoices<'collect'>>(
      COMMANDS.collect,
      () => findPlan(results.active),
      (uri, { fit, asymptote }) => run(planFolder(uri), 'collect', { fit, asymptote }),
    ),
    commands.registerCommand('noisefold.cancel', () => results.cancelAll()),
    commands.registerCommand('noisefold.clearHeat', () => results.clearHeat()),
  ];
}

type Act<Choices> = (uri: Uri, choices: Partial<Choices> & { overrides?: Overrides }) => unknown;

/** A lens passes a string and a menu a Uri. The palette passes nothing, which leaves it to `find`. */
function register<Choices>(
  command: string,
  find: () => Uri | undefined | Promise<Uri | undefined>,
  act: Act<Choices>,
): Disposable {
  return commands.registerCommand(command, async (target?: Uri | string, choices?: Choices) => {
    const given = typeof target === 'string' ? Uri.parse(target) : target;
    const uri = given ?? (await find());
    return uri ? act(uri, choices ?? {}) : CANCELLED;
  });
}
