import { useEffect } from 'react';
import type { HeldOut, StackFill } from '../../../analysis/stack/types.ts';
import { keep } from '../../../workers/keep.ts';
import type { RunControl } from '../../../workers/runner.ts';
import { scoreCohort } from '../../../workers/score-cohort.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { useDoc, useDocState, usePart } from '../../editor/hooks.ts';
import { IDLE, LatestJob, type JobStatus } from '../../state/latest-job.ts';
import { Store } from '../../state/store.ts';
import { StackSource, type StackDocument } from './source.ts';

interface OnDemandState<Value> extends JobStatus {
  /** What the value was worked out for. */
  done?: { basis: unknown; value: Value };
}

/** Something slow that follows the document, but only while it is shown or exported. */
abstract class OnDemand<Value> extends Store<OnDemandState<Value>> {
  protected readonly doc: StackDocument;
  readonly #job: LatestJob;
  #latest?: { basis: unknown; ended: Promise<void> };

  constructor(doc: OpenDocument) {
    super(IDLE);
    this.doc = doc.as(StackSource);
    this.#job = new LatestJob(doc.signal, (status) => this.set(status));
  }

  /** All that the value depends on. Undefined while it cannot be worked out. */
  abstract basis(): unknown;
  protected abstract work(control: RunControl): Promise<Value>;

  /** Starts the work for the document as it stands, unless it has been started. */
  update(): Promise<void> | undefined {
    const basis = this.basis();
    if (basis !== undefined && basis !== this.#latest?.basis) {
      const deliver = (value: Value): void => this.set({ done: { basis, value } });
      this.#latest = { basis, ended: this.#job.start((control) => this.work(control), deliver) };
    }
    return this.#latest?.ended;
  }

  async settled(): Promise<Value> {
    await this.update();
    const { done, problem } = this.state;
    if (done && done.basis === this.basis()) return done.value;
    throw new Error(problem ?? 'The work was interrupted. Try again.');
  }
}

export class Filling extends OnDemand<StackFill> {
  basis(): unknown {
    return this.doc.state.region;
  }

  protected work(control: RunControl): Promise<StackFill> {
    const { pool, source, state } = this.doc;
    return pool.run('stack.fill', { stack: keep(source.stack), region: state.region }, control);
  }
}

export class Scoring extends OnDemand<HeldOut | undefined> {
  basis(): unknown {
    return this.doc.state.result?.detail;
  }

  protected async work(control: RunControl): Promise<HeldOut | undefined> {
    const { pool, source, state } = this.doc;
    return state.result ? scoreCohort(pool, source.stack, state.result.detail, control) : undefined;
  }
}

export interface Demanded<Value> extends JobStatus {
  /** Only if it is up to date. */
  value?: Value;
}

export function useOnDemand<Value>(
  Part: new (doc: OpenDocument) => OnDemand<Value>,
  wanted = true,
): Demanded<Value> {
  const part = useDoc().part(Part);
  const basis = useDocState(() => part.basis());
  const { done, ...status } = usePart(Part);
  useEffect(() => void (wanted && part.update()), [part, basis, wanted]);
  return { ...status, value: done && done.basis === basis ? done.value : undefined };
}
