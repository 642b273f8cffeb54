import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readImage } from '../formats/read-image.ts';
import { writeMaskPng } from '../formats/write/png.ts';
import { fpca, workAmongExamples } from '../testing/command.ts';
import { maskWhere } from '../testing/masks.ts';
import { variant } from '../testing/variants/index.ts';

workAmongExamples();

const open = (name) => readImage(readFileSync(name), { name });

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'image, mask and export agree in EXIF orientation %i',
  async (code) => {
    const { name, bytes, frames, ...size } = variant(`turned-${code}.jpg`);
    const mask = maskWhere(size, (x, y) => x < 9 && y < 5);
    writeFileSync(name, bytes);
    writeFileSync('corner.png', writeMaskPng(mask));
    await fpca(`fit ${name} --mask corner.png --rank 1 --out turned-${code}`);

    const exported = await open(`turned-${code}/reconstruction.png`);
    expect([exported.width, exported.height]).toEqual([size.width, size.height]);
    const changed = [...exported.channels[0].values].map(
      (value, i) => Math.abs(value - frames[0][i]) > 1,
    );
    expect(changed.some((isChanged, i) => isChanged && mask.data[i])).toBe(true);
    expect(changed.some((isChanged, i) => isChanged && !mask.data[i])).toBe(false);
  },
);

test.each(['rescaled.dcm', 'turned-1.jpg', 'turned.png', 'turned.webp'])(
  'nothing that identifies %s reaches a file or a message',
  async (name) => {
    const { bytes } = variant(name);
    expect(Buffer.from(bytes).includes('Identifying')).toBe(true);
    writeFileSync(name, bytes);
    writeFileSync('cut', bytes.subarray(0, -200));
    const exports = 'cutout,jpeg,tiff,residual,coco,roi,project,model';
    const whole = await fpca(`fit ${name} --rank 1 --export ${exports} --out all-${name}`);
    const cut = await fpca('fit cut --out none');
    expect([whole.status, cut.status]).toEqual([0, 1]);

    const files = readdirSync(`all-${name}`).map((file) => readFileSync(`all-${name}/${file}`));
    expect(files).toHaveLength(14);
    const unpacked = files.flatMap((file) =>
      file.indexOf('PK') === 0 ? Object.values(unzipSync(file)) : file,
    );
    const everything = Buffer.concat(unpacked).toString('latin1') + whole.stderr + cut.stderr;
    expect(everything).not.toMatch(/Identifying|Exif|eXIf/);
  },
);
