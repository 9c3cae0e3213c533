import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import type { EditorServer } from './editorServer';

/** The language servers that this editor runs for the window on a folder. Linux only. */
export function languageServers(editor: EditorServer, folder: string): number[] {
  const pids = readdirSync('/proc').map(Number).filter(Number.isInteger);
  return pids.filter((pid) => {
    try {
      return (
        descendsFrom(pid, editor.pid) &&
        readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('dist/server.js') &&
        readlinkSync(`/proc/${pid}/cwd`) === folder
      );
    } catch {
      // The process ended while it was being read.
      return false;
    }
  });
}

function descendsFrom(pid: number, ancestor: number): boolean {
  const parent = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
  return parent === ancestor || (parent > 1 && descendsFrom(parent, ancestor));
}
