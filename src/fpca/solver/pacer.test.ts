import { afterEach, expect, test, vi } from 'vitest';
import { Pacer, restThread } from './pacer.ts';

afterEach(() => {
  restThread(0);
  vi.useRealTimers();
});

test('a rest holds a computation until it runs out', async () => {
  vi.useFakeTimers();
  const pacer = new Pacer();
  const resumed = vi.fn();
  vi.advanceTimersByTime(20);
  restThread(200);
  void pacer.yieldIfDue().then(resumed);
  await vi.advanceTimersByTimeAsync(150);
  expect(resumed).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(100);
  expect(resumed).toHaveBeenCalled();
});
