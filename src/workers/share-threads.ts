/** One thread for each input that runs at once; with few inputs, more each. */
export function shareThreads(threads: number, inputs: number): number[] {
  const lanes = Math.min(threads, inputs);
  return Array.from({ length: lanes }, (_, lane) => Math.floor((threads + lane) / lanes));
}
