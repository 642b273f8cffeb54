const SLICE_MILLISECONDS = 15;

let restUntil = 0;

/** Holds every computation on this thread at its next pause, until this long from now. */
export function restThread(milliseconds: number): void {
  restUntil = performance.now() + milliseconds;
}

/** Lets a long computation pause now and then, so that its thread can hear of an abort. */
export class Pacer {
  private readonly signal: AbortSignal | undefined;
  private due = performance.now() + SLICE_MILLISECONDS;

  constructor(signal?: AbortSignal) {
    this.signal = signal;
  }

  /** Throws the signal's reason once it has aborted. */
  async yieldIfDue(): Promise<void> {
    if (performance.now() >= this.due) {
      await nextTask();
      while (performance.now() < restUntil) {
        await new Promise((resolve) => setTimeout(resolve, SLICE_MILLISECONDS));
      }
      this.due = performance.now() + SLICE_MILLISECONDS;
    }
    this.signal?.throwIfAborted();
  }

  async finish<Result>(steps: Generator<void, Result>): Promise<Result> {
    this.signal?.throwIfAborted();
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (performance.now() >= this.due) await this.yieldIfDue();
    }
  }
}

/** Browsers delay nested timers by 4 ms, and far longer in a hidden tab; messages they do not. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { setImmediate } = globalThis as { setImmediate?: (task: () => void) => void };
    if (setImmediate) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
