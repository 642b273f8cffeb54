/// <reference types="vite-plugin-pwa/vanillajs" />
import { registerSW } from 'virtual:pwa-register';
import type { Editor } from '../../editor/editor.ts';
import type { Feature } from '../../editor/feature.ts';

const READY = 'A new version of Flexible PCA is ready.';
const UPDATED = 'Flexible PCA was updated in another tab. Reload this one when you are ready.';

/** A new version waits for the user's word in each tab, so that nothing changes under their work. */
function keepForOffline({ messages, signal }: Editor): void {
  let accepted = false;
  // The first worker to take charge is no update. Where storage is refused, there is none at all.
  const workers = serviceWorkers();
  let isControlled = Boolean(workers?.controller);
  workers?.addEventListener('controllerchange', followUpdate, { signal });
  const reload = (): void => location.reload();
  const update = registerSW({
    onNeedRefresh: () => messages.notify(READY, 'warning', { label: 'Reload', run: accept }),
    // Left to itself, the library reloads every tab.
    onNeedReload() {},
  });

  function accept(): Promise<void> {
    accepted = true;
    return update();
  }

  function followUpdate(): void {
    if (accepted) return reload();
    if (!isControlled) return void (isControlled = true);
    messages.dismiss(READY);
    messages.notify(UPDATED, 'warning', { label: 'Reload', run: reload });
  }
}

function serviceWorkers(): ServiceWorkerContainer | undefined {
  try {
    return navigator.serviceWorker;
  } catch {
    return undefined;
  }
}

export const offlineFeature: Feature = { start: keepForOffline };
