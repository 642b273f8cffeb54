import { create } from 'zustand';
import { pool } from '../../workers/browser-pool.ts';
import { dismiss, messageOf } from '../ui/notices.ts';

/** The name of what is being read, if anything is. */
export const useOpening = create<string | null>(() => null);

/** Why the last attempt failed. The message is of no use once there is another attempt. */
let refusal = '';

export async function whileOpening(name: string, open: () => Promise<unknown>): Promise<void> {
  dismiss({ text: refusal });
  useOpening.setState(name);
  void pool.warm('image.fitChannel');
  try {
    await open();
  } catch (error) {
    refusal = messageOf(error);
    throw error;
  } finally {
    if (useOpening.getState() === name) useOpening.setState(null);
  }
}
