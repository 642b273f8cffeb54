import type { TableFill } from '../../../analysis/table/fill-table.ts';
import type { TableProblem } from '../../../analysis/table/types.ts';
import { keep } from '../../../workers/keep.ts';
import type { OpenDocument } from '../../editor/document.ts';
import { messageOf } from '../../state/errors.ts';
import { IDLE, type JobStatus } from '../../state/latest-job.ts';
import { Store } from '../../state/store.ts';
import { TableSource, type TableDocument } from './source.ts';

/** A fill with what it was made for. */
export interface Completion extends Pick<TableProblem, 'region' | 'settings'> {
  fill: TableFill;
}

interface FillerState extends JobStatus {
  /** The latest. It is out of date while there is progress. */
  completion: Completion | null;
}

interface Run extends Omit<Completion, 'fill'> {
  controller: AbortController;
  done: Promise<Completion>;
}

/** Fills the table's missing and left-out cells when they are asked for, and keeps the result. */
export class Filler extends Store<FillerState> {
  readonly #doc: TableDocument;
  #run?: Run;

  constructor(doc: OpenDocument) {
    super({ ...IDLE, completion: null });
    this.#doc = doc.as(TableSource);
    doc.signal.addEventListener('abort', () => this.#run?.controller.abort());
  }

  /** For the present region and settings. The rank and the model do not change it. */
  complete(): Promise<Completion> {
    const { region, settings } = this.#doc.state;
    const run = this.#run;
    const isSame = (name: 'family' | 'seed'): boolean => run?.settings[name] === settings[name];
    if (run?.region === region && isSame('family') && isSame('seed')) return run.done;
    run?.controller.abort();
    const controller = new AbortController();
    const done = this.#work({ region, settings }, controller.signal);
    this.#run = { region, settings, controller, done };
    return done;
  }

  async #work(inputs: Omit<Completion, 'fill'>, signal: AbortSignal): Promise<Completion> {
    const report = (changes: Partial<FillerState>): void => {
      if (!signal.aborted) this.set(changes);
    };
    report({ progress: 0, problem: null });
    try {
      const fill = await this.#doc.pool.run(
        'table.fillTable',
        { ...inputs, table: keep(this.#doc.source.table) },
        { signal, onProgress: ({ fraction }) => report({ progress: fraction }) },
      );
      const completion = { ...inputs, fill };
      report({ ...IDLE, completion });
      return completion;
    } catch (error) {
      report({ progress: null, problem: messageOf(error), completion: null });
      if (!signal.aborted) this.#run = undefined;
      throw error;
    }
  }
}
