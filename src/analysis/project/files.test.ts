import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { viewOf } from '../../formats/bytes.ts';
import { isProjectFile } from '../../formats/project/signature.ts';
import { openZip, writeZip } from '../../formats/zip.ts';
import { predict } from '../../fpca/predict.ts';
import { namedRegion } from '../../region/named-regions.ts';
import { greyImage } from '../../testing/documents.ts';
import {
  fixture,
  imageProject,
  regionsProject,
  stackProject,
  tableProject,
} from '../../testing/projects.ts';
import { hasPython, python } from '../../testing/python.ts';
import { readProject, writeModel, writeProject } from './files.ts';

const FIXTURES = [
  'image-v1.fpca',
  'table-v1.fpca',
  'image-v1.fpcm',
  'table-v1.fpcm',
  'regions-v2.fpca',
  'regions-v2.fpcm',
];
const read = (bytes) => readProject({ name: 'work.fpca', bytes });
const partsOf = (bytes) =>
  Object.fromEntries(openZip(bytes).map((part) => [part.name, part.read()]));

/** A fixture with its manifest or its parts changed, and valid checksums. */
function altered(name, change) {
  const parts = partsOf(fixture(name).bytes);
  const manifest = JSON.parse(new TextDecoder().decode(parts['fpca.json']));
  change(manifest, parts);
  return writeZip({ ...parts, 'fpca.json': new TextEncoder().encode(JSON.stringify(manifest)) });
}

describe.each([
  ['image-v1', imageProject],
  ['table-v1', tableProject],
  ['regions-v2', regionsProject],
])('the project %s', (stem, make) => {
  it('reopens with every value as it was', async () => {
    expect(await read(writeProject(make()))).toEqual({ ...make(), fromModel: false });
  });

  it('opens as its version wrote it', async () => {
    expect(await readProject(fixture(`${stem}.fpca`))).toEqual({ ...make(), fromModel: false });
  });

  it('does not serialise what else its result carries', () => {
    const region = { toJSON: () => expect.unreachable() };
    const project = { ...make(), result: { ...make().result, region } };
    expect(partsOf(writeProject(project))).toEqual(partsOf(writeProject(make())));
  });

  it('needs no region and no result', async () => {
    const bare = { ...make(), region: null, regions: undefined, result: null, settings: {} };
    expect(await read(writeProject(bare))).toEqual({ ...bare, fromModel: false });
  });

  it('is known by its bytes under any name', () => {
    expect(isProjectFile('download.zip', writeProject(make()))).toBe(true);
    expect(isProjectFile('download.zip', writeZip({ other: new Uint8Array(9) }))).toBe(false);
  });
});

it('a stack reopens whole, as written today and by version 2', async () => {
  const expected = { ...stackProject(), fromModel: false };
  expect(await read(writeProject(stackProject()))).toEqual(expected);
  expect(await readProject(fixture('stack-v2.fpca'))).toEqual(expected);
  const shortened = altered('stack-v2.fpca', ({ source }) => (source.width = 4));
  await expect(read(shortened)).rejects.toThrow(/damaged/);
});

it('an image of version 1 keeps the rules that it was fitted by, and a table has no such rules', async () => {
  const settingsOf = async (name) =>
    (await read(altered(name, (manifest) => (manifest.settings = {})))).settings;
  for (const name of ['image-v1.fpca', 'image-v1.fpcm']) {
    expect(await settingsOf(name)).toEqual({ colour: 'separate', referenceRank: 'search' });
  }
  for (const name of ['table-v1.fpca', 'regions-v2.fpca'])
    expect(await settingsOf(name)).toEqual({});
});

it('a model of regions that were fitted apart rebuilds each from its own factors', async () => {
  const { source, regions } = await readProject(fixture('regions-v2.fpcm'));
  expect(regions.map(({ name }) => name)).toEqual(['Right lung', 'Left lung']);
  expect([...source.image.channels[0].values.subarray(8, 16)]).toEqual([
    200, 400, 600, 800, 0, 2400, 2800, 3200,
  ]);
});

it('keeps pixels of every type and any region', async () => {
  const types = [Uint8Array, Int8Array, Uint16Array, Int16Array, Uint32Array, Int32Array];
  const type = fc.constantFrom(...types, Float32Array, Float64Array);
  const cells = fc.array(fc.tuple(fc.double(), fc.boolean()), { minLength: 15, maxLength: 15 });
  const roundTrip = fc.asyncProperty(type, cells, async (Type, cells) => {
    const image = greyImage(
      5,
      3,
      Type.from(cells, ([value]) => value),
    );
    const region = { width: 5, height: 3, data: Uint8Array.from(cells, ([, inside]) => +inside) };
    const project = {
      name: '',
      source: { kind: 'image', image },
      region,
      regions: [namedRegion('All', region)],
      settings: {},
      result: null,
    };
    expect(await read(writeProject(project))).toEqual({ ...project, fromModel: false });
  });
  await fc.assert(roundTrip, { numRuns: 40 });
});

it('stores nothing of an image but the fields that the format lists', () => {
  const project = imageProject();
  Object.assign(project.source.image, { patientName: 'Secret', latitude: 'Secret' });
  expect(writeProject(project)).toEqual(writeProject(imageProject()));
});

describe.each([
  ['as written now', (kind, make) => ({ name: 'a.fpcm', bytes: writeModel(make()) })],
  ['as version 1 wrote it', (kind) => fixture(`${kind}-v1.fpcm`)],
])('a model %s', (_, file) => {
  it('rebuilds the reconstruction of an image, and holds none of its pixels', async () => {
    const { source, region, fromModel } = await readProject(file('image', imageProject));
    expect(fromModel).toBe(true);
    expect(region).toEqual(imageProject().region);
    source.image.channels.forEach(({ values }, c) => {
      const product = (i) => 100 * (c + 1) * ((i % 8) + 1) * ((i >> 3) + 1);
      expect(values).toEqual(Uint16Array.from(region.data, (inside, i) => inside * product(i)));
    });
    const names = Object.keys(partsOf(file('image', imageProject).bytes));
    expect(names.filter((name) => !/^(fit|regions)\//.test(name))).toEqual([
      'fpca.json',
      'region.uint32',
    ]);
  });

  it('predicts every cell of a table, with its offsets and labels', async () => {
    const { source, result } = await readProject(file('table', tableProject));
    expect(source.table.labelColumns).toEqual(tableProject().source.table.labelColumns);
    predict(result.channels[0].fit).forEach((value, cell) => {
      const odds = 2 * Math.exp((((cell >> 2) + 1) * ((cell % 4) + 1)) / 4);
      expect(value).toBeCloseTo((50 * odds) / (1 + odds), 4);
    });
    expect(source.table.values[3]).toBeNaN();
  });
});

it.skipIf(!hasPython)('can be read by following the specification in Python', () => {
  const path = new URL('../../formats/project/fixtures/image-v1.fpcm', import.meta.url).pathname;
  const corner = python(`
import zipfile
archive = zipfile.ZipFile(${JSON.stringify(decodeURIComponent(path))})
array = lambda name: np.frombuffer(archive.read(name), name.rsplit('.', 1)[1])
fit = json.loads(archive.read('fpca.json'))['result']['channels'][0]['fit']
u, v = (array(fit[name]).reshape(-1, fit['rank']) for name in 'uv')
result = ((u * array(fit['d'])) @ v.T)[5, 7]`);
  expect(corner).toBeCloseTo(4800, 2);
});

describe('refusals', () => {
  it.each(FIXTURES)('tells a newer %s from a damaged one', async (name) => {
    const newer = altered(name, (manifest) => Object.assign(manifest, { version: 3, source: 0 }));
    await expect(read(newer)).rejects.toThrow(/work\.fpca .* newer version .* Update/);
    await expect(read(fixture(name).bytes.slice(0, -30))).rejects.toThrow(/damaged or cut short/);
  });

  it('names a file of another kind', async () => {
    await expect(read(new Uint8Array())).rejects.toThrow(/It is empty/);
    await expect(read(new TextEncoder().encode('%PDF-1.4'))).rejects.toThrow(/PDF format/);
  });

  it('ignores fields and parts that it does not know', async () => {
    const extended = altered('image-v1.fpca', (manifest, parts) => {
      manifest.comment = 'later';
      parts.thumbnail = new Uint8Array(4);
    });
    expect(await read(extended)).toEqual({ ...imageProject(), fromModel: false });
  });

  const huge = { width: 60_000, height: 60_000, rows: 60_000, columns: 60_000 };
  it.each(FIXTURES)('goes by the declared size of %s, before it takes memory', async (name) => {
    const bytes = altered(name, ({ source }) => Object.assign(source, huge));
    await expect(read(bytes)).rejects.toThrow(/60000 × 60000.* above the limit/);
  });

  it('goes by the declared size of the zip', async () => {
    const { bytes } = fixture('image-v1.fpca');
    viewOf(bytes).setUint32(Buffer.from(bytes).indexOf('PK\x01\x02') + 24, 4e9, true);
    await expect(read(bytes)).rejects.toThrow(/unpacks to .* above the limit/);
  });

  it.each([
    [/does not hold 54 numbers/, ({ source }) => (source.width = 9)],
    [/rank of 1000000000/, ({ result }) => (result.channels[0].fit.rank = 1e9)],
    [/wrong number of channels/, ({ result }) => result.channels.pop()],
    [/no valid settings.family/, ({ settings }) => (settings.family = 'cauchy')],
    [/image\/red.uint16 is missing/, (_, parts) => delete parts['image/red.uint16']],
    [/region has the wrong size/, (_, parts) => parts['region.uint32'].fill(255)],
    [/not finite/, (_, parts) => parts['fit/red/u.float64'].fill(255)],
  ])('says %s', async (message, change) => {
    await expect(read(altered('image-v1.fpca', change))).rejects.toThrow(message);
  });

  it('never opens a file with a spoilt byte as other work', async () => {
    const spoilt = fc.asyncProperty(
      fc.constantFrom(...FIXTURES),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      async (name, place, bits) => {
        const { bytes } = fixture(name);
        bytes[place % bytes.length] ^= bits;
        const outcome = await readProject({ name, bytes }).catch((error) => error);
        if (outcome instanceof Error) expect(outcome.name).toBe('InputError');
        else expect(outcome).toEqual(await readProject(fixture(name)));
      },
    );
    await fc.assert(spoilt, { numRuns: 300 });
  });

  it('refuses any altered manifest on purpose, or opens work that can be saved again', async () => {
    const places = (node) =>
      Object.entries(node).flatMap(([key, value]) => [
        [node, key],
        ...(value && typeof value === 'object' ? places(value) : []),
      ]);
    const odd = fc.constantFrom(undefined, 0, -1, 2, 0.5, 2 ** 31, 'fpca.json', 'region.uint32');
    const changed = fc.asyncProperty(
      fc.constantFrom(...FIXTURES),
      fc.nat(),
      fc.oneof(odd, fc.jsonValue({ maxDepth: 1 })),
      async (name, place, value) => {
        const bytes = altered(name, (manifest) => {
          const all = places(manifest);
          const [node, key] = all[place % all.length];
          node[key] = value;
        });
        const outcome = await read(bytes).catch((error) => error);
        if (outcome instanceof Error) expect(outcome.cause.name).toBe('InputError');
        else expect((await read(writeProject(outcome))).region).toEqual(outcome.region);
      },
    );
    await fc.assert(changed, { numRuns: 400 });
  });
});
