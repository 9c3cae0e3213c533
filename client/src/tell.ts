// Text for the editor's own parts: notifications and lists.
import { env, window } from 'vscode';

export function tellError(message: string): void {
  void window.showErrorMessage(withoutLinks(message));
}

/** A message can quote a file, and a notification would turn `[text](command:…)` into a link. */
export function withoutLinks(message: string): string {
  return message.replaceAll('](', '] (');
}

/** With the seconds today, and with the day otherwise. */
export function timeOf(time: number): string {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  const extra: Intl.DateTimeFormatOptions = isToday
    ? { second: '2-digit' }
    : { month: 'short', day: 'numeric' };
  return date.toLocaleString(env.language, {
    ...extra,
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
  });
}
