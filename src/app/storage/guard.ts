/** Whether the open document may be replaced. */
export async function confirmReplace(): Promise<boolean> {
  return true;
}
