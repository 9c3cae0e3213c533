import { existsSync } from 'node:fs';
import type { TestProject } from 'vitest/node';
import { startEditor, type EditorServer } from './editorServer';

declare module 'vitest' {
  interface ProvidedContext {
    editor: EditorServer;
  }
}

/** Starts the one editor that all the files share. Without one, each suite says what to do. */
export default async function setup(project: TestProject) {
  const launcher = process.env.NOISEFOLD_EDITOR;
  if (!launcher || !existsSync(launcher)) return undefined;
  const { server, stop } = await startEditor(launcher);
  project.provide('editor', server);
  return stop;
}
