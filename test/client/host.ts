// The entry point that VS Code's extension host calls to run the mocha suites.
import Mocha from 'mocha';

export async function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 60_000, color: false });
  // The suites are in this bundle, not in files for mocha to load, so its globals are set here.
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  await import('./extension.suite');
  await import('./workflows.suite');
  await import('./results.suite');
  const failures = await new Promise<number>((resolve) => mocha.run(resolve));
  if (failures > 0) throw new Error(`${failures} extension-host tests failed`);
}
