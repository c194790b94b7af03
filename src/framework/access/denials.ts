/** The item does not exist, or is hidden from the viewer. */
export class NotFound extends Error {}

/** The viewer may see the item, but not do this. */
export class Forbidden extends Error {}

export class SignInRequired extends Error {}

export function found<Item>(item: Item | null | undefined): Item {
  if (item === null || item === undefined) throw new NotFound();
  return item;
}

export function permit(isAllowed: boolean): void {
  if (!isAllowed) throw new Forbidden();
}
