import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './tools.mjs';

/**
 * Bundles an entry file into dist/NAME.js, as CommonJS for Node 20 unless the esbuild options say
 * otherwise. Gives the paths of the files that went into it.
 */
export async function bundle(entry, name, options = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile: `dist/${name}.js`,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    sourcemap: true,
    metafile: true,
    write: false,
    ...options,
  });
  for (const file of outputFiles) writeAtomically(file.path, file.text);
  return Object.keys(metafile.inputs);
}

/**
 * Bundles code that only developers run, and gives the bundle's path. It lies beside the workers,
 * so that `__dirname` finds them, and its prefix keeps it out of the packages.
 */
export async function bundleForDevelopment(entry, name, options = {}) {
  await bundle(entry, `dev-${name}`, options);
  return join(ROOT, 'dist', `dev-${name}.js`);
}

/** The mocha suites that run inside an extension host. Gives the bundle's path. */
export function bundleHostTests() {
  return bundleForDevelopment('test/client/host.ts', 'host-tests', {
    external: ['vscode', 'mocha'],
  });
}

/** A test or an editor that reads dist/ during a build never sees half a file. */
export function writeAtomically(path, text) {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(temporary, path);
}
