// Compiles each file at the top of server/kernels to a WebAssembly module, and embeds the bytes in
// TypeScript, so that the product reads no file at run time. `tile.ts` becomes `TILE_KERNELS`.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, resolve } from 'node:path';
import process from 'node:process';
import { fileURLToPath } from 'node:url';
import { PATCH_KERNELS } from './patch-kernels.mjs';

const SCRIPT = fileURLToPath(import.meta.url);
const SOURCES = join(SCRIPT, '../../server/kernels');
const PATCHES = join(SOURCES, 'tile/patches.generated.ts');
const OUTPUT = join(SCRIPT, '../../server/src/simulate/kernels.generated.ts');

// 2 GiB: room for two states of 13 qubits, with every address a positive 32-bit integer.
const MAXIMUM_PAGES = 32768;

const FLAGS = [
  ['--optimizeLevel', '3'],
  ['--runtime', 'stub'],
  ['--enable', 'simd,threads'],
  ['--importMemory', '--sharedMemory', '--noExportMemory', '--noAssert'],
  ['--initialMemory', '1'],
  ['--maximumMemory', String(MAXIMUM_PAGES)],
].flat();

export async function buildKernels() {
  if (!existsSync(PATCHES) || readFileSync(PATCHES, 'utf8') !== PATCH_KERNELS) {
    mkdirSync(dirname(PATCHES), { recursive: true });
    writeFileSync(PATCHES, PATCH_KERNELS);
  }
  const header = `// Written by scripts/build-kernels.mjs from inputs ${fingerprint()}.\n`;
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(header)) return;
  const modules = [];
  for (const entry of readdirSync(SOURCES).filter((name) => name.endsWith('.ts'))) {
    const name = `${basename(entry, '.ts').toUpperCase()}_KERNELS`;
    modules.push(`export const ${name} = new Uint8Array([${(await compile(entry)).join(',')}]);\n`);
  }
  // Renamed into place, so that a build running beside this one never sees half a file.
  const draft = `${OUTPUT}.${process.pid}`;
  writeFileSync(
    draft,
    `${header}export const MAXIMUM_PAGES = ${MAXIMUM_PAGES};\n${modules.join('')}`,
  );
  renameSync(draft, OUTPUT);
}

function fingerprint() {
  const compiler = createRequire(SCRIPT).resolve('assemblyscript/package.json');
  const sources = readdirSync(SOURCES, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(SOURCES, name));
  const hash = createHash('sha256');
  for (const file of [SCRIPT, compiler, ...sources.sort()]) hash.update(readFileSync(file));
  return hash.digest('hex').slice(0, 16);
}

async function compile(entry) {
  // Loading the compiler takes longer than everything else, so it waits until it is needed.
  const { main } = await import('assemblyscript/asc');
  let bytes;
  const { error, stderr } = await main(
    [entry, '--baseDir', SOURCES, '--outFile', 'kernels.wasm', ...FLAGS],
    {
      writeFile(_name, contents) {
        bytes = contents;
      },
    },
  );
  if (error) throw new Error(`The kernels do not compile: ${error.message}\n${stderr}`);
  return bytes;
}

if (process.argv[1] && resolve(process.argv[1]) === SCRIPT) await buildKernels();
