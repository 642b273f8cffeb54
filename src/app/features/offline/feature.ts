/// <reference types="vite-plugin-pwa/vanillajs" />
import { registerSW } from 'virtual:pwa-register';
import type { Editor } from '../../editor/editor.ts';
import type { Feature } from '../../editor/feature.ts';

/** A new version waits for the user's word, so that nothing changes under a running fit. */
function keepForOffline({ messages }: Editor): void {
  const update = registerSW({
    onNeedRefresh: () =>
      messages.notify('A new version of Flexible PCA is ready.', 'warning', {
        label: 'Reload',
        run: reload,
      }),
  });
  function reload(): Promise<void> {
    // The library reloads only a page that it was already serving, which a first visit is not.
    navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
    return update();
  }
}

export const offlineFeature: Feature = { start: keepForOffline };
