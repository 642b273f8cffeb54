import type { JobContext } from './job.ts';

/** Every function that one of these files exports is a job, named `file.function`. */
const JOB_FILES = {
  compare: () => import('./jobs/compare.ts'),
  draw: () => import('./jobs/draw.ts'),
  export: () => import('./jobs/export.ts'),
  fill: () => import('./jobs/fill.ts'),
  image: () => import('./jobs/image.ts'),
  project: () => import('./jobs/project.ts'),
  read: () => import('./jobs/read.ts'),
  region: () => import('./jobs/region.ts'),
  samples: () => import('./jobs/samples.ts'),
  scan: () => import('./jobs/scan.ts'),
  select: () => import('./jobs/select.ts'),
  shard: () => import('./jobs/shard.ts'),
  stack: () => import('./jobs/stack.ts'),
  table: () => import('./jobs/table.ts'),
};

type FileName = keyof typeof JOB_FILES;
type Exports<File extends FileName> = Awaited<ReturnType<(typeof JOB_FILES)[File]>>;

export type JobName = {
  [File in FileName]: `${File}.${keyof Exports<File> & string}`;
}[FileName];

type Job<Name> = Name extends `${infer File extends FileName}.${infer Export}`
  ? Exports<File>[Export & keyof Exports<File>]
  : never;

export type JobInput<Name extends JobName> =
  Job<Name> extends (input: infer Input, context: JobContext) => unknown ? Input : never;

export type JobOutput<Name extends JobName> =
  Job<Name> extends (...parameters: never[]) => infer Output ? Awaited<Output> : never;

export type AnyJob = (input: object, context: JobContext) => unknown;

export async function loadJob(name: string): Promise<AnyJob> {
  const [file, job] = name.split('.');
  const jobs: object = await JOB_FILES[file as FileName]();
  return (jobs as Record<string, AnyJob>)[job];
}
