// Installs and runs the project's tools. It uses only Node's own modules, since it runs before
// anything is installed, and no shell, so that it works the same on every system.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = dirname(dirname(fileURLToPath(import.meta.url)));

export const VSIX = `noisefold-${readJson(join(ROOT, 'package.json')).version}.vsix`;

/** Installs the packages unless they are there as the lock file has them. True on success. */
export function install() {
  if (isInstalled()) return true;
  const npm = process.env.npm_execpath;
  if (!npm) {
    console.error('The packages are not installed. Run `npm ci` first.');
    return false;
  }
  console.log('Installing packages');
  // No tool needs its install script, and some of those download binaries.
  return runNode(npm, ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

/** Runs a script in the project's folder, with its output shown. True on success. */
export function runNode(script, args = []) {
  const options = { cwd: ROOT, stdio: 'inherit' };
  return spawnSync(process.execPath, [script, ...args], options).status === 0;
}

/** Runs a command that an installed package provides. True on success. */
export function runTool(packageName, command, args) {
  const folder = join(ROOT, 'node_modules', packageName);
  const { bin } = readJson(join(folder, 'package.json'));
  return runNode(join(folder, typeof bin === 'string' ? bin : bin[command]), args);
}

export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

function isInstalled() {
  const { packages } = readJson(join(ROOT, 'package-lock.json'));
  return Object.entries(packages).every(([folder, locked]) => {
    if (folder === '' || locked.optional) return true;
    const manifest = join(ROOT, folder, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === locked.version;
  });
}
