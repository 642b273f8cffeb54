import { features } from '../features.ts';
import type { Command } from './command.ts';

export function allCommands(): Command[] {
  return features().flatMap((feature) => feature.commands ?? []);
}
