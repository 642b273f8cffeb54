/// <reference types="vite-plugin-pwa/vanillajs" />
import { registerSW } from 'virtual:pwa-register';
import type { Feature } from '../feature.ts';
import { openFiles } from '../open/open-files.ts';
import { attempt, notify } from '../ui/notices.ts';

/** How an installed app is given the files that the system opens with it. */
interface LaunchQueue {
  setConsumer: (consume: (launch: { files: FileSystemFileHandle[] }) => void) => void;
}

/** A new version waits for the user's word, so that nothing changes under a running fit. */
function keepForOffline(): void {
  const update = registerSW({
    onNeedRefresh: () =>
      notify('A new version of Flexible PCA is ready.', 'warning', {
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

function openLaunchedFiles(): void {
  (window as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) => {
    void attempt(async () => openFiles(await Promise.all(files.map((file) => file.getFile()))));
  });
}

export const offlineFeature: Feature = {
  start() {
    keepForOffline();
    openLaunchedFiles();
  },
};
