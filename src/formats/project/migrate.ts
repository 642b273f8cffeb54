import type { Manifest } from './manifest.ts';

/** Version 1 fitted images by these rules, which are no longer the defaults. */
const FIRST_RULES = {
  colour: 'separate',
  referenceRank: 'search',
} as unknown as Manifest['settings'];

/** Says in today's terms what a manifest of any version means. */
export function migrate(manifest: Manifest): Manifest {
  if (manifest.source.kind !== 'image') return manifest;
  const { version, region, settings } = manifest;
  return {
    ...manifest,
    // Version 1 had one region, with no name.
    regions:
      manifest.regions ?? (region === null ? undefined : [{ name: 'Region 1', runs: region }]),
    settings: version === 1 ? { ...FIRST_RULES, ...settings } : settings,
  };
}
