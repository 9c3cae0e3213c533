// Builds everything that is shipped into dist/.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import ts from 'typescript';
import { buildKernels } from './build-kernels.mjs';
import { bundle, bundleForDevelopment, writeAtomically } from './bundle.mjs';
import { licenceNotices } from './notices.mjs';
import { readJson, ROOT } from './tools.mjs';

const BUNDLES = [
  ['client/src/extension.ts', 'extension', { external: ['vscode'], minify: true }],
  ['client/webview/main.tsx', 'webview', { platform: 'browser', format: 'iife', target: 'es2022' }],
  ['server/src/lsp/main.ts', 'server'],
  ['server/src/cli/main.ts', 'commands'],
  ['server/src/cli/start.ts', 'cli', { banner: { js: '#!/usr/bin/env node' } }],
  ['server/src/index.ts', 'index'],
  ['server/src/jobs/worker.ts', 'worker'],
  ['server/src/jobs/kernelThread.ts', 'kernel-thread'],
];

await buildKernels();

// One broken bundle does not hold back the others. esbuild has already printed its errors.
const results = await Promise.allSettled(BUNDLES.map((target) => bundle(...target)));
const failures = results.filter((result) => result.status === 'rejected');
if (failures.length > 0) {
  for (const { reason } of failures) if (!reason.errors) console.error(reason);
  process.exit(1);
}

const inputs = results.flatMap((result) => result.value);
writeAtomically(join(ROOT, 'dist/THIRD-PARTY-NOTICES.txt'), licenceNotices(inputs));
writeLibraryTypes();
await writeCodeCache();

/** V8 compiles a function when it is first called, so the cache is taken after a run. */
async function writeCodeCache() {
  const script = await bundleForDevelopment('scripts/write-code-cache.ts', 'write-code-cache');
  execFileSync(process.execPath, [script, 'mitigate', 'examples/bell.qasm'], { cwd: ROOT });
}

function writeLibraryTypes() {
  const { compilerOptions } = readJson(join(ROOT, 'tsconfig.json'));
  const program = ts.createProgram([join(ROOT, 'server/src/index.ts')], {
    ...ts.convertCompilerOptionsFromJson(compilerOptions, ROOT).options,
    noEmit: false,
    // `npm test` checks the types; doing it here too would double the time of a build.
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: join(ROOT, 'server/src'),
    outDir: join(ROOT, 'dist/types'),
  });
  const { diagnostics } = program.emit(undefined, writeAtomically);
  if (diagnostics.length > 0) {
    console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
    process.exit(1);
  }
}
