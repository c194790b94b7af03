/** The item does not exist, or is hidden from the viewer. */
export class NotFound extends Error {}

/** The viewer may see the item, but not do this. */
export class Forbidden extends Error {}

/** Sends a guest to sign in, and then back with what they had typed. */
export class SignInRequired extends Error {}

/** Gives the item back, or 404 for nothing. */
export function found<Item>(item: Item | null | undefined): Item {
  if (item === null || item === undefined) throw new NotFound();
  return item;
}

/** Gives 403 unless it is allowed. */
export function permit(isAllowed: boolean): void {
  if (!isAllowed) throw new Forbidden();
}
