import { BundleWriter, type Bundle, BundleReader } from '../../formats/project/bundle.ts';
import { VERSION, type ProjectManifest } from '../../formats/project/manifest.ts';
import { damaged } from '../../formats/refusals.ts';
import type { Size } from '../../region/geometry.ts';
import { packImage, unpackImage } from './stored-image.ts';
import { packRegion, packRegions, unpackRegion, unpackRegions } from './stored-region.ts';
import { packResult, unpackResult } from './stored-result.ts';
import { packStack, unpackStack } from './stored-stack.ts';
import { packTable, unpackTable } from './stored-table.ts';
import type { Project, ProjectSource } from './types.ts';

/** The large parts of the bundle are views of the project's own arrays. */
export function packProject(project: Project): Bundle {
  const { name, source, region, regions, settings, result, view, twoWindows } = project;
  const parts = new BundleWriter();
  return parts.finish({
    format: 'fpca-project',
    version: VERSION,
    name,
    source: packSource(parts, source),
    region: region && packRegion(parts, region),
    regions: regions?.length ? packRegions(parts, regions, sizeOf(source)) : undefined,
    settings,
    result: result && packResult(parts, result),
    view,
    twoWindows,
  });
}

/** The reverse of `packProject`. The project's large arrays are views of the bundle. */
export function unpackBundle(bundle: Bundle): Project {
  const parts = new BundleReader(
    Object.entries(bundle).map(([name, bytes]) => ({
      name,
      size: bytes.length,
      read: () => bytes,
    })),
  );
  const manifest = parts.manifest();
  if (manifest.format !== 'fpca-project') throw damaged('it holds no data');
  return unpackProject(parts, manifest);
}

export function unpackProject(parts: BundleReader, manifest: ProjectManifest): Project {
  const { name, settings, view, twoWindows } = manifest;
  const source = unpackSource(parts, manifest.source);
  if (source.kind === 'stack' && manifest.result) throw damaged('a stack has no stored result');
  const size = sizeOf(source);
  const channels = source.kind === 'image' ? source.image.channels.length : 1;
  const region = manifest.region === null ? null : unpackRegion(parts, manifest.region, size);
  const result =
    manifest.result && unpackResult(parts, manifest.result, { size, channels, settings });
  const regions = manifest.regions && unpackRegions(parts, manifest.regions, size);
  return { name, source, region, regions, settings, result, view, twoWindows };
}

function packSource(parts: BundleWriter, source: ProjectSource): ProjectManifest['source'] {
  if (source.kind === 'image') return packImage(parts, source.image);
  if (source.kind === 'stack') return packStack(parts, source.stack);
  return packTable(parts, source.table, source.recipe);
}

function unpackSource(parts: BundleReader, stored: ProjectManifest['source']): ProjectSource {
  if (stored.kind === 'image') return { kind: 'image', image: unpackImage(parts, stored) };
  if (stored.kind === 'stack') return { kind: 'stack', stack: unpackStack(parts, stored) };
  return unpackTable(parts, stored);
}

function sizeOf(source: ProjectSource): Size {
  if (source.kind === 'stack') return source.stack;
  if (source.kind === 'image') return source.image;
  return { width: source.table.columns, height: source.table.rows };
}
