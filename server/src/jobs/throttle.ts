import type { Progress } from './progress';

const INTERVAL_MS = 50;

interface Throttle {
  pass(progress: Progress): void;
  /** Sends any finished work that was held back. */
  flush(): void;
}

/** Sends news at once, and the rest now and then. A table can be long, so each goes only once. */
export function throttled(send: (progress: Progress) => void): Throttle {
  let latest: Progress | undefined;
  let sentTable: Progress['table'];
  let [sentTime, tableTime] = [-Infinity, -Infinity];
  const flush = (): void => {
    if (!latest || latest.table === sentTable) return;
    sentTable = latest.table;
    sentTime = tableTime = performance.now();
    send(latest);
  };
  const pass = (progress: Progress): void => {
    const { table, figure: _, ...brief } = progress;
    const isNews = brief.message !== latest?.message;
    const hasNewPoints = brief.points !== latest?.points;
    const time = performance.now();
    latest = progress;
    if (table !== sentTable && (hasNewPoints || time - tableTime >= INTERVAL_MS)) flush();
    else if (isNews || time - sentTime >= INTERVAL_MS) {
      sentTime = time;
      send(brief);
    }
  };
  return { pass, flush };
}
