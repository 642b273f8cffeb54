/** More marks than this add nothing that the eye can see, and make the page slow. */
export const MOST_MARKS = 4000;

/** At most `most` of the items, evenly spread. */
export function thin<Item>(items: Item[], most = MOST_MARKS): Item[] {
  if (items.length <= most) return items;
  const step = (items.length - 1) / (most - 1);
  return Array.from({ length: most }, (_, at) => items[Math.round(at * step)]);
}
