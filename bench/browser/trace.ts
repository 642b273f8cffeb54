import type { Session } from './session.ts';

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds on the clock, and of the thread's own time. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

export interface TaskTimes {
  seconds: number;
  /** Leaves out the time for which the system ran other threads in its place. */
  cpuSeconds: number;
}

/** The longest task of the page's main thread during `action`, from Chromium's trace. */
export async function longestTask(
  { browser, page }: Session,
  action: () => Promise<void>,
): Promise<TaskTimes> {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await action();
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const mainThreads = events.filter(({ args }) => args?.name === 'CrRendererMain');
  const tasks = events.filter(
    ({ name, pid, tid }) =>
      name === 'RunTask' && mainThreads.some((main) => main.pid === pid && main.tid === tid),
  );
  if (tasks.length === 0) throw new Error("Chromium's trace holds no task of the main thread.");
  const longest = (clock: 'dur' | 'tdur'): number =>
    tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1e6;
  return { seconds: longest('dur'), cpuSeconds: longest('tdur') };
}
