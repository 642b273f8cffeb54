import { expect, test, vi } from 'vitest';

const registerSW = vi.hoisted(() => vi.fn());
vi.mock('virtual:pwa-register', () => ({ registerSW }));

test('the whole app can be imported where there is no page, and that starts nothing', async () => {
  const started = { BroadcastChannel: vi.fn(), Worker: vi.fn(), addEventListener: vi.fn() };
  for (const [name, spy] of Object.entries(started)) vi.stubGlobal(name, spy);
  await Promise.all([import('./App.tsx'), import('./start.ts')]);
  for (const spy of [registerSW, ...Object.values(started)]) expect(spy).not.toHaveBeenCalled();
});
