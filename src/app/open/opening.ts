import { create } from 'zustand';
import { pool } from '../../workers/browser-pool.ts';

/** The name of what is being read, if anything is. */
export const useOpening = create<string | null>(() => null);

export async function whileOpening(name: string, open: () => Promise<unknown>): Promise<void> {
  useOpening.setState(name);
  pool.warm('image.fitChannel');
  try {
    await open();
  } finally {
    if (useOpening.getState() === name) useOpening.setState(null);
  }
}
