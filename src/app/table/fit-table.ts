import type { FitRequest, Outcome } from '../fit/fitter.ts';
import type { TableSource } from './source.ts';

export async function fitTable({ source }: FitRequest<TableSource>): Promise<Outcome> {
  throw new Error(`${source.name} cannot be fitted yet.`);
}
