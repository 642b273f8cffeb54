import { create } from 'zustand';

/** The name of what is being read, if anything is. */
export const useOpening = create<string | null>(() => null);

export async function whileOpening(name: string, open: () => Promise<unknown>): Promise<void> {
  useOpening.setState(name);
  try {
    await open();
  } finally {
    if (useOpening.getState() === name) useOpening.setState(null);
  }
}
