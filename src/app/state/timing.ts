/**
 * Makes a function that asks for a task. Requests made while it runs are all served by one more
 * run, and `superseded` tells the task that there are some. The task must not fail.
 */
export function coalesce(task: (superseded: () => boolean) => Promise<void>): () => void {
  let [wanted, busy] = [false, false];
  return async () => {
    wanted = true;
    if (busy) return;
    busy = true;
    while (wanted) {
      wanted = false;
      await task(() => wanted);
    }
    busy = false;
  };
}

/** Makes a function that runs actions one after another. One that fails does not stop the next. */
export function createQueue(): <Output>(action: () => Promise<Output>) => Promise<Output> {
  let last: Promise<unknown> = Promise.resolve();
  return (action) => {
    const turn = last.then(action);
    last = turn.catch(() => {});
    return turn;
  };
}

/** Resolves once the next frame is drawn, or soon in a hidden tab, which draws none. */
export function afterNextFrame(): Promise<void> {
  const frame = new Promise(requestAnimationFrame).then(() => pause(0));
  return Promise.race([frame, pause(50)]);
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
