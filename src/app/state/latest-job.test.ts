import { afterEach, expect, test, vi } from 'vitest';
import { IDLE, LatestJob } from './latest-job.ts';

afterEach(() => vi.useRealTimers());

/** Jobs that ignore their signal, and end only when the test says so. */
function setUp() {
  const lifetime = new AbortController();
  const [reports, delivered, runs] = [[], [], []];
  const job = new LatestJob(lifetime.signal, (status) => reports.push(status));
  const start = () =>
    job.start(
      (control) => new Promise((resolve, reject) => runs.push({ ...control, resolve, reject })),
      (output) => delivered.push(output),
    );
  return { lifetime, job, start, reports, delivered, runs };
}

test('a job reports its progress, delivers, and then is idle', async () => {
  const { job, start, reports, delivered, runs } = setUp();
  const done = start();
  runs[0].onProgress({ fraction: 0.5 });
  runs[0].resolve('a');
  await done;
  expect(reports.map(({ progress }) => progress)).toEqual([0, 0.5, null]);
  expect([delivered, job.running]).toEqual([['a'], false]);
});

test.each(['resolve', 'reject'])(
  'a replaced job is not heard from, though it should %s',
  async (end) => {
    const { job, start, reports, delivered, runs } = setUp();
    const [first, second] = [start(), start()];
    expect(runs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    runs[0].onProgress({ fraction: 0.9 });
    runs[0][end]('old');
    await first;
    expect([reports.at(-1), job.running]).toEqual([{ progress: 0, problem: null }, true]);
    runs[1].resolve('new');
    await second;
    expect(delivered).toEqual(['new']);
  },
);

test('a failure is reported, until the next job starts', async () => {
  const { start, reports, runs } = setUp();
  const done = start();
  runs[0].reject(new Error('Out of memory.'));
  await done;
  expect(reports.at(-1)).toEqual({ progress: null, problem: 'Out of memory.' });
  void start();
  expect(reports.at(-1).problem).toBeNull();
});

test('many requests during a head start make one job, when it is over', () => {
  vi.useFakeTimers();
  const { job, start, runs } = setUp();
  void start();
  for (let step = 0; step < 9; step++) {
    vi.advanceTimersByTime(10);
    job.replaceAfter(100, start);
  }
  expect(runs).toHaveLength(1);
  vi.advanceTimersByTime(10);
  expect(runs).toHaveLength(2);
  vi.runAllTimers();
  expect(runs).toHaveLength(2);
});

test('a job that ends within its head start is followed at once, with no idle moment', async () => {
  vi.useFakeTimers();
  const { job, start, reports, runs } = setUp();
  const done = start();
  job.replaceAfter(100, start);
  runs[0].resolve('a');
  await done;
  expect(runs).toHaveLength(2);
  vi.runAllTimers();
  expect(runs).toHaveLength(2);
  expect(reports).not.toContainEqual(IDLE);
});

test('the end of its lifetime stops the job, its successor and any later one', () => {
  vi.useFakeTimers();
  const { lifetime, job, start, reports, runs } = setUp();
  void start();
  job.replaceAfter(100, start);
  lifetime.abort();
  vi.runAllTimers();
  void start();
  expect(runs.map(({ signal }) => signal.aborted)).toEqual([true]);
  expect(reports.at(-1)).toEqual(IDLE);
});
