// Short lists that waste no room. An empty array that is pushed to takes room for 17 items, and most of a graph's have one or two.

/** Shared, and never changed: `appended` gives a new list in its place. */
export const NONE: never[] = [];

/** Use the result in place of the list. */
export function appended<T>(list: T[], item: T): T[] {
  switch (list.length) {
    case 0: return [item];
    case 1: return [list[0]!, item];
    case 2: return [list[0]!, list[1]!, item];
    case 3: return [list[0]!, list[1]!, list[2]!, item];
    default:
      list.push(item);
      return list;
  }
}
