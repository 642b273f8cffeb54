import { attempt } from './ui/notices.ts';

/**
 * Makes a function that asks for a task. Requests made while it runs are all served by one more
 * run, and `superseded` tells the task that there are some.
 */
export function coalesce(task: (superseded: () => boolean) => Promise<void>): () => void {
  let [wanted, busy] = [false, false];
  return async () => {
    wanted = true;
    if (busy) return;
    busy = true;
    while (wanted) {
      wanted = false;
      await attempt(() => task(() => wanted));
    }
    busy = false;
  };
}
