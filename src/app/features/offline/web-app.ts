import type { VitePWAOptions } from 'vite-plugin-pwa';
import { MODEL_EXTENSION, PROJECT_EXTENSION } from '../../../formats/project/signature.ts';

const icon = (size: number): { src: string; sizes: string; type: string } => ({
  src: `icon-${size}.png`,
  sizes: `${size}x${size}`,
  type: 'image/png',
});

/** For the build. Every address is relative, so that the app can stand under any path. */
export const WEB_APP: Partial<VitePWAOptions> = {
  injectRegister: false,
  includeManifestIcons: false,
  manifest: {
    name: 'Flexible PCA',
    short_name: 'Flexible PCA',
    lang: 'en-GB',
    start_url: './',
    scope: './',
    display: 'standalone',
    theme_color: '#0b7285',
    background_color: '#ffffff',
    icons: [icon(192), icon(512), { ...icon(512), src: 'icon-maskable.png', purpose: 'maskable' }],
    file_handlers: [
      { action: './', accept: { 'application/x-fpca': [PROJECT_EXTENSION, MODEL_EXTENSION] } },
    ],
  },
  workbox: {
    // Codecs too, although each is loaded only when a file needs it.
    globPatterns: ['**/*'],
    globIgnores: ['manifest.webmanifest'],
    maximumFileSizeToCacheInBytes: 16 * 2 ** 20,
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
  },
};
