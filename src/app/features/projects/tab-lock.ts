const PREFIX = 'flexible-pca:save:';
/** After a reload, the page that went before may take a moment to let go. */
const HANDOVER_MILLISECONDS = 1500;

export type Release = () => void;

/**
 * Claims a save for this tab until it is released, or the tab closes or crashes. Null if another
 * tab has it.
 */
export function claim(id: string, { wait = false } = {}): Promise<Release | null> {
  // Pages served over plain HTTP have no locks. There the tab that saves last wins.
  if (!('locks' in navigator)) return Promise.resolve(() => {});
  const options = wait
    ? { signal: AbortSignal.timeout(HANDOVER_MILLISECONDS) }
    : { ifAvailable: true };
  return new Promise((resolve) => {
    navigator.locks
      .request(PREFIX + id, options, (lock) =>
        lock ? new Promise<void>((release) => resolve(release)) : resolve(null),
      )
      .catch(() => resolve(null));
  });
}

/** The ids of the saves that are open in any tab. */
export async function claimedIds(): Promise<string[]> {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  return held.flatMap(({ name }) => (name?.startsWith(PREFIX) ? [name.slice(PREFIX.length)] : []));
}
