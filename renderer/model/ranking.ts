/**
 * The items whose text holds the query's letters in order: first those that start with it, then those that hold it
 * whole, then those that hold each of its words.
 */
export function ranked<Item>(items: readonly Item[], query: string, textOf: (item: Item) => string): Item[] {
  const wanted = query.trim().toLowerCase();
  const tiers: Item[][] = [[], [], [], []];
  const words = wanted.split(/\s+/);
  for (const item of items) {
    const text = textOf(item).toLowerCase();
    const place = text.indexOf(wanted);
    if (place >= 0) tiers[place === 0 ? 0 : 1].push(item);
    else if (words.every((word) => text.includes(word))) tiers[2].push(item);
    else if (holdsInOrder(text, wanted)) tiers[3].push(item);
  }
  return tiers.flat();
}

function holdsInOrder(text: string, letters: string): boolean {
  let from = 0;
  for (const letter of letters) {
    from = text.indexOf(letter, from) + 1;
    if (from === 0) return false;
  }
  return true;
}
