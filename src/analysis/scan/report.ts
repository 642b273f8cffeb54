import type { Image } from '../../formats/image.ts';
import { writeCsv } from '../../formats/tables/write-csv.ts';
import { writeNpz } from '../../formats/write/npy.ts';
import { writeMaskPng, writePng } from '../../formats/write/png.ts';
import { fillRuns } from '../../region/named-regions.ts';
import { ARRAYS_FILE, stackChannels } from '../report/arrays.ts';
import { SUMMARY_FILE, writeJson, type ResultFiles } from '../report/files.ts';
import { scoreMap, topScore, type Scan } from './scan.ts';

const FORMAT_VERSION = 1;

/** The files that `fpca scan` writes, and that the app exports. */
export function scanReport(image: Image, scan: Scan, notes: string[] = []): ResultFiles {
  const { width, height, channels } = image;
  const score = scoreMap(scan);
  const scoreRange = topScore(scan);
  const levels = new Uint8ClampedArray(score.map((value) => (255 * value) / scoreRange));
  const findings = scan.findings.map(({ inner, score, object }, i) => ({
    rank: i + 1,
    ...inner,
    score,
    object: object ? { ...object.box, pixels: object.pixels } : null,
  }));
  const objects = new Uint8Array(width * height);
  for (const [place, { object }] of [...scan.findings.entries()].reverse()) {
    if (object) fillRuns(objects, object.runs, place + 1);
  }
  const columns = ['rank', 'x', 'y', 'width', 'height', 'score'] as const;
  return {
    [SUMMARY_FILE]: writeJson({
      formatVersion: FORMAT_VERSION,
      settings: { inner: scan.geometry.inner, outer: scan.geometry.outer },
      warnings: notes,
      fitSeconds: scan.seconds,
      scoreRange,
      findings,
    }),
    'findings.csv': writeCsv([
      [...columns],
      ...findings.map((finding) => columns.map((name) => finding[name])),
    ]),
    'score.png': writePng({ width, height, planes: [levels] }),
    'mask.png': writeMaskPng(scan.region),
    [ARRAYS_FILE]: writeNpz({
      observed: {
        data: stackChannels(channels.map(({ values }) => values)),
        shape: [height, width, channels.length],
      },
      region: { data: scan.region.data, shape: [height, width] },
      objects: { data: objects, shape: [height, width] },
      score: { data: score, shape: [height, width] },
    }),
  };
}
