import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { isInputError } from '../fpca/errors.ts';
import { keep } from './keep.ts';
import { createNodePool } from './node-pool.ts';

const script = new URL('../testing/pool-worker.js', import.meta.url);
const single = createNodePool(1, script);
const pair = createNodePool(2, script);

afterEach(() => vi.useRealTimers());
afterAll(() => [single, pair].forEach((pool) => pool.close()));

/** Resolves once the job is running in its worker. */
function begin(pool, name, options = {}) {
  const controller = new AbortController();
  return new Promise((resolve) => {
    const onProgress = () => resolve({ outcome, cancel: () => controller.abort() });
    const outcome = pool
      .run(name, {}, { signal: controller.signal, onProgress, ...options })
      .catch((error) => error);
  });
}

/** The pool's deadlines then pass only when a test says so. */
const stopTheClock = () => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });

describe('cancelling', () => {
  test('settles the running and the waiting, and keeps a worker that stops by itself', async () => {
    const worker = await single.run('id', {});
    const running = await begin(single, 'wait');
    const controller = new AbortController();
    const waiting = single.run('exit', {}, { signal: controller.signal });
    stopTheClock();
    controller.abort(new Error('No longer wanted.'));
    running.cancel();
    await expect(waiting).rejects.toThrow('No longer wanted.');
    expect((await running.outcome).name).toBe('AbortError');
    expect(await single.run('id', {})).toBe(worker);
  });

  test('replaces a worker that does not stop, well within 100 ms', async () => {
    const worker = await single.run('id', {});
    const running = await begin(single, 'spin');
    stopTheClock();
    running.cancel();
    expect((await running.outcome).name).toBe('AbortError');
    const next = single.run('id', {});
    vi.advanceTimersByTime(50);
    expect(await next).not.toBe(worker);
  });

  test('keeps a worker that is slow to stop while no job needs it', async () => {
    const worker = await single.run('id', {});
    const running = await begin(single, 'wait');
    stopTheClock();
    running.cancel();
    vi.advanceTimersByTime(500);
    expect(await single.run('id', {})).toBe(worker);
  });

  test('ends a worker that never stops, though no job needs it', async () => {
    const worker = await single.run('id', {});
    const running = await begin(single, 'spin');
    stopTheClock();
    running.cancel();
    vi.advanceTimersByTime(2000);
    expect(await single.run('id', {})).not.toBe(worker);
  });

  test('starts nothing with a signal that has aborted', async () => {
    const signal = AbortSignal.abort();
    await expect(single.run('exit', {}, { signal })).rejects.toBe(signal.reason);
    await expect(single.map('exit', [{}], { signal })).rejects.toBe(signal.reason);
  });

  test('lets the helpers answer to the end, and gives the next job all of them', async () => {
    const team = await pair.run('team', {}, { split: true });
    const running = await begin(pair, 'wait', { split: true });
    stopTheClock();
    running.cancel();
    expect(await pair.run('team', {}, { split: true })).toEqual(team);
    expect(new Set(team).size).toBe(2);
  });
});

describe('failures', () => {
  test('bad input keeps its kind and its worker', async () => {
    const worker = await single.run('id', {});
    await expect(single.run('fail', { name: 'InputError' })).rejects.toSatisfy(isInputError);
    expect(await single.run('id', {})).toBe(worker);
  });

  test('a trap in WebAssembly retires the worker', async () => {
    const worker = await single.run('id', {});
    await expect(single.run('fail', { name: 'RuntimeError' })).rejects.toThrow('As asked.');
    expect(await single.run('id', {})).not.toBe(worker);
  });

  test('a crash is reported, and the job behind it runs in a new worker', async () => {
    const image = keep({ label: 'a' });
    await single.run('inspect', { image });
    const crashed = single.run('exit', {});
    const next = single.run('inspect', { image });
    await expect(crashed).rejects.toThrow(/stopped unexpectedly.*replaced/);
    expect(await next).toEqual({ reused: false, label: 'a' });
  });

  test("a helper's crash fails the job instead of leaving it waiting", async () => {
    const crashed = pair.run('team', { task: 'exit' }, { split: true });
    await expect(crashed).rejects.toThrow('stopped unexpectedly');
    expect(await pair.run('team', {}, { split: true })).toHaveLength(2);
  });

  test('a worker that cannot start is reported', async () => {
    const broken = createNodePool(1, new URL('./absent.js', import.meta.url));
    await expect(broken.run('id', {})).rejects.toThrow('stopped unexpectedly');
  });
});

test('kept input is sent once, and a worker holds only the latest', async () => {
  const [a, b] = [{ label: 'a' }, { label: 'b' }];
  const seen = [];
  for (const image of [a, a, b, a]) seen.push(await single.run('inspect', { image: keep(image) }));
  expect(seen.map(({ label }) => label)).toEqual(['a', 'a', 'b', 'a']);
  expect(seen.map(({ reused }) => reused)).toEqual([false, true, false, false]);
});

test('renewing replaces an idle worker, and leaves a busy one its job', async () => {
  const old = await single.run('id', {});
  single.renew('id');
  const renewed = await single.run('id', {});
  expect(renewed).not.toBe(old);
  const running = await begin(single, 'wait');
  single.renew('id');
  running.cancel();
  expect((await running.outcome).name).toBe('AbortError');
  expect(await single.run('id', {})).toBe(renewed);
});

test('map keeps the order, and its progress rises to 1', async () => {
  const fractions = [];
  const inputs = [1, 2, 3, 4].map((value) => ({ value }));
  const onProgress = ({ fraction }) => fractions.push(fraction);
  expect(await pair.map('double', inputs, { onProgress })).toEqual([2, 4, 6, 8]);
  expect(fractions).toEqual([0.25, 0.5, 0.75, 1]);
  expect(new Set(await pair.map('id', [{}, {}])).size).toBe(2);
});

test('an urgent job passes a busy pool, and closing settles the rest', async () => {
  const running = await begin(single, 'spin');
  const waiting = single.run('id', {});
  expect(await single.run('double', { value: 4 }, { urgent: true })).toBe(8);
  single.close();
  await expect(waiting).rejects.toThrow('shut down');
  expect((await running.outcome).message).toContain('shut down');
});
