// A real VS Code, served by code-server, with the packaged extension installed.
import { execFileSync, spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Plain data, so that test files in other processes can be given it. */
export interface EditorServer {
  readonly port: number;
  readonly pid: number;
  /** For workspaces. It is removed with the editor. */
  readonly scratch: string;
}

/** Nearly every test begins with this command, and the palette is slow to open. */
export const CLOSE_ALL_KEY = 'F6';

const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
  'telemetry.telemetryLevel': 'off',
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

/** Packs what is in dist/ now, so build first. */
export async function startEditor(
  launcher: string,
): Promise<{ server: EditorServer; stop: () => Promise<void> }> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'noisefold-editor-')));
  const env = { ...process.env, EDITOR_STATE: join(scratch, 'state') };
  const userFolder = join(env.EDITOR_STATE, 'user', 'User');
  writeSettings(userFolder, QUIET_SETTINGS);
  const keys = [{ key: CLOSE_ALL_KEY, command: 'workbench.action.closeAllEditors' }];
  writeFileSync(join(userFolder, 'keybindings.json'), JSON.stringify(keys));

  const vsix = join(scratch, 'noisefold.vsix');
  execFileSync(process.execPath, ['scripts/package.mjs', vsix], { stdio: 'pipe' });
  execFileSync(launcher, ['--install-extension', vsix], { env, stdio: 'pipe' });

  // The driver lets a window run an extension's own tests. A process group of its own lets the
  // editor be ended together with its extension hosts and their servers.
  const flags = ['--vscode-option', 'enable-smoke-test-driver'];
  const editor = spawn(launcher, flags, { env, detached: true });
  const closed = once(editor, 'exit');
  const port = await portOf(editor);
  const pid = editor.pid as number;

  // A detached process does not get the terminal's Ctrl+C, and this one has no password.
  const kill = () => editor.exitCode ?? editor.signalCode ?? process.kill(-pid, 'SIGKILL');
  process.once('exit', kill);
  const stop = async () => {
    kill();
    await closed;
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  };
  return { server: { port, pid, scratch }, stop };
}

export function writeSettings(folder: string, settings: object): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'settings.json'), JSON.stringify(settings));
}

function portOf(editor: ChildProcessWithoutNullStreams): Promise<number> {
  return new Promise((resolve, reject) => {
    let output = '';
    for (const stream of [editor.stdout, editor.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const port = /listening on http:\/\/127\.0\.0\.1:(\d+)\D/.exec(output)?.[1];
        if (port) resolve(Number(port));
      });
    }
    editor.once('exit', () => reject(new Error(`The editor did not start:\n${output}`)));
  });
}
