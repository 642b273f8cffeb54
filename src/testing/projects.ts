import { readFileSync } from 'node:fs';
import { poolFits } from '../analysis/image/pool-fits.ts';
import type { FittedProject, Project } from '../analysis/project/types.ts';
import type { Fit } from '../fpca/types.ts';
import { addPolygon } from '../region/drawn-regions.ts';
import { maskOfRegions, namedRegion } from '../region/named-regions.ts';
import { maskWhere } from './masks.ts';

// The fixtures were written from these projects; those of version 1 open as they are given here.
// The fixtures must never be written again: they stand for the files that users hold.

export function fixture(name: string) {
  const url = new URL(`../formats/project/fixtures/${name}`, import.meta.url);
  return { name, bytes: new Uint8Array(readFileSync(url)) };
}

const series = (length: number, value: (index: number) => number) =>
  Float64Array.from({ length }, (_, index) => value(index));

/** Of rank 1, predicting `step * (row + 1) * (column + 1)` on the link's scale. */
function productFit(rows: number, columns: number, step: number): Fit {
  const norm = (length: number) => Math.hypot(...series(length, (i) => i + 1));
  return {
    family: 'normal',
    model: 'simple',
    rows,
    columns,
    rank: 1,
    u: series(rows, (i) => (i + 1) / norm(rows)),
    d: Float64Array.of(step * norm(rows) * norm(columns)),
    v: series(columns, (j) => (j + 1) / norm(columns)),
    intercept: series(columns, () => 0),
    scale: series(columns, () => 1),
    columnWeights: series(columns, () => 1),
    rowCells: new Uint32Array(rows).fill(columns - 1),
    columnCells: new Uint32Array(columns).fill(rows - 1),
    cells: rows * columns - rows,
    deviance: 40,
    nullDeviance: 4000,
    explained: 0.99,
    rmse: 1,
    dispersion: 1.25,
    dispersionSource: 'given',
    tether: 0.01,
    degreesOfFreedom: rows + columns - 1,
    converged: true,
    criterion: 'bic',
    referenceRank: 2,
    curve: [
      { rank: 1, value: 12.5, deviance: 40 },
      { rank: 2, value: Infinity },
    ],
    warnings: [{ kind: 'weak', message: 'Row 1 is weak.', rows: [0], columns: [] }],
  };
}

const offDiagonal = (width: number, height: number) =>
  maskWhere({ width, height }, (x, y) => x !== y);

/** 8 by 6 pixels of 16 bits. Channel c is fitted as `100 * (c + 1) * (x + 1) * (y + 1)`. */
export function imageProject(): FittedProject {
  const names = ['red', 'green', 'blue'] as const;
  const settings = {
    family: 'normal',
    model: 'simple',
    rank: 'bic',
    penalty: 3.5,
    maxRank: 4,
    referenceRank: 2,
    dispersion: 1.25,
    tether: 0.01,
    starts: 1,
    seed: 7,
    colour: 'separate',
  } as const;
  const plane = (c: number) =>
    series(48, (i) => 100 * (c + 1) * ((i % 8) + 1) * ((i >> 3) + 1) + (i % 2 ? 1 : -1));
  return {
    name: 'product é.png',
    source: {
      kind: 'image',
      image: {
        width: 8,
        height: 6,
        channels: names.map((name, c) => ({ name, values: new Uint16Array(plane(c)) })),
        alpha: new Uint8Array(48).fill(255).fill(0, 0, 1),
        range: [0, 65535],
        window: [0, 15000],
        inverted: false,
        format: '16-bit PNG',
        frame: 1,
        frameCount: 2,
        notes: ['A note.'],
      },
    },
    region: offDiagonal(8, 6),
    regions: [namedRegion('Region 1', offDiagonal(8, 6))],
    settings,
    result: {
      settings,
      channels: names.map((name, c) => ({
        name,
        fit: productFit(6, 8, 100 * (c + 1)),
        psnr: c === 0 ? Infinity : 96.3,
        numbersStored: 14,
      })),
      pixels: 42,
      fitSeconds: 0.125,
      warnings: ['Row 1 is weak.'],
    },
    view: { view: 'difference', window: [10, 9000], differenceRange: 4, extent: 'rectangle' },
    twoWindows: {
      windows: {
        inner: { x: 2, y: 1, width: 4, height: 4 },
        outer: { x: -7, y: -8, width: 24, height: 22 },
      },
      subject: 'object',
      method: 'model',
      threshold: 3,
    },
  };
}

/** The same image in version 2: two regions, fitted apart by 100 and 200 times the product, and a hidden one. */
export function regionsProject(): FittedProject {
  const project = imageProject();
  const size = { width: 8, height: 6 };
  const columns = (name: string, from: number, to: number) =>
    namedRegion(
      name,
      maskWhere(size, (x) => x >= from && x < to),
    );
  const corners = [
    { x: 1, y: 0 },
    { x: 4, y: 0 },
    { x: 4, y: 6 },
    { x: 1, y: 6, path: [{ x: 2.5, y: 6.25 }] },
  ];
  const shown = [
    { ...addPolygon(columns('Right lung', 0, 1), { corners, value: 1 }, size), colour: '#22b8cf' },
    columns('Left lung', 5, 8),
  ];
  const settings = { rank: 1, regions: 'apart' } as const;
  const parts = shown.map(({ runs }, index) => ({
    ...project.result,
    settings,
    channels: project.result.channels.map((channel) => ({
      ...channel,
      fit: productFit(6, 8, 100 * (index + 1)),
    })),
    index,
    runs,
  }));
  return {
    ...project,
    region: maskOfRegions(shown, size),
    regions: [{ ...columns('Spine', 4, 5), hidden: true }, ...shown],
    settings,
    result: { ...poolFits(parts), warnings: [] },
  };
}

/** 3 by 4 counts out of 50, with fitted odds of `2 * exp((row + 1) * (column + 1) / 4)`. */
export function tableProject(): FittedProject {
  const settings = { family: 'binomial', rank: 1, tether: 'auto' } as const;
  const file = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });
  const offsets = series(12, () => Math.LN2);
  const trials = series(12, () => 50);
  const fit = {
    ...productFit(3, 4, 0.25),
    family: settings.family,
    offsets,
    trials,
    shape: 4,
    dispersionSource: 'family' as const,
    cells: 8,
  };
  return {
    name: 'counts.csv',
    source: {
      kind: 'table',
      table: {
        rows: 3,
        columns: 4,
        values: Float64Array.of(3, 3, 4, NaN, 3, 5, 9, 15, 4, 9, 19, 40),
        labelColumns: [{ heading: 'site', labels: ['Ålesund', '=1+1', 'C'] }],
        columnLabels: ['a', 'b', 'c', 'd'],
        extras: { weights: series(12, () => 1), offsets, trials },
        notes: ['A note.'],
      },
      recipe: {
        file: file('counts.csv', 'site,week,count\n'),
        options: {
          sheet: 'Sheet 1',
          encoding: 'utf-8',
          separator: ',',
          header: 1,
          labels: ['site'],
          ignore: [5],
          long: { row: 'site', column: 2, value: 'count' },
          sumRepeats: true,
          decimal: 'point',
          dates: 'dmy',
          missing: ['-999'],
        },
        steps: {
          sumBy: 'site',
          drop: ['D'],
          from: 'a',
          to: 'd',
          top: 3,
          cumulative: false,
          negatives: 'missing',
        },
        extras: {
          weights: { column: 'weight' },
          offsets: { file: file('sizes.csv', 'site,size\n') },
          trials: { value: 50 },
        },
      },
    },
    region: offDiagonal(4, 3),
    settings,
    result: {
      settings,
      channels: [{ name: 'grey', fit, psnr: NaN, numbersStored: 7 }],
      pixels: 8,
      fitSeconds: 0.01,
      warnings: [],
    },
  };
}

export function stackProject(): Project {
  const frames = [Float32Array.of(1, 2, NaN, 4, 5, 6.5), Uint16Array.of(9, 8, 7, 6, 5, 40000)];
  const size = { width: 3, height: 2 };
  const region = maskWhere(size, (x) => x > 0);
  return {
    name: 'scene.tif',
    source: {
      kind: 'stack',
      stack: {
        ...size,
        frames,
        names: ['May', 'June'],
        noun: 'Time',
        joined: false,
        format: 'TIFF',
        unit: 'K',
        position: { pixelScale: [30, 30, 0], tiePoints: [0, 0, 0, 5e5, 4e6, 0] },
        notes: ['A note.'],
      },
    },
    region,
    regions: [namedRegion('Bay', region)],
    settings: { rank: 1, centre: 'pixel' },
    result: null,
    view: {
      view: 'composite',
      window: null,
      differenceRange: null,
      extent: 'region',
      frame: 1,
      composite: { of: 'frames', picks: [1, 0, 1] },
      facts: [{ heading: 'tide', labels: ['high', 'low'] }],
      colourBy: 'tide',
    },
  };
}
