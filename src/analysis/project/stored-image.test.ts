import { expect, test } from 'vitest';
import { openImageFile } from '../../formats/read-image.ts';
import { writeNpy } from '../../formats/write/npy.ts';
import { fixture, imageProject } from '../../testing/projects.ts';
import { readProject, writeModel, writeProject } from './files.ts';
import { packProject, unpackBundle } from './stored-project.ts';

const display = { lut: Uint8Array.of(0, 0, 9, 255, 80, 0), profile: Uint8Array.of(1, 2, 3) };
const reopen = (bytes) => readProject({ name: 'work', bytes });

test('frames of four channels, a table and a profile survive a project and an autosave', async () => {
  const data = new Int16Array(3 * 5 * 6 * 4).map((_, i) => 7 * i - 900);
  const file = await openImageFile(writeNpy({ data, shape: [3, 5, 6, 4] }), 'a.npy');
  const image = { ...(await file.readFrames()), ...display, fullScale: true, orientation: 6 };
  image.frames[2].alpha = new Uint8Array(30).fill(255, 4);
  const source = { kind: 'image', image };
  const project = { name: 'a.npy', source, region: null, settings: {}, result: null };

  expect(image.frames.map(({ channels }) => channels.length)).toEqual([4, 4, 4]);
  expect((await reopen(writeProject(project))).source).toEqual(source);
  expect((await readProject(fixture('frames-v2.fpca'))).source).toEqual(source);
  expect(unpackBundle(packProject(project)).source).toEqual(source);
});

test('a model keeps how its image is shown', async () => {
  const project = imageProject();
  Object.assign(project.source.image, display);
  expect((await reopen(writeModel(project))).source.image).toMatchObject(display);
});
