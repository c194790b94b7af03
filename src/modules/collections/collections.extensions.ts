import { type Panel, Slot } from '../../framework';
import type { Visibility } from './entities/collection-privacy.entity';
import type { Copy, CopyDetails } from './entities/copy.entity';

/** The owner is about to edit or remove these copies, which are locked. A listener may throw a `Refusal`. */
export class CopiesChanging {
  constructor(
    readonly ids: number[],
    readonly change: 'edit' | 'remove',
  ) {}
}

/** The owner has changed the details of a copy. */
export class CopyRevised {
  constructor(
    readonly id: number,
    readonly before: CopyDetails,
    readonly after: CopyDetails,
  ) {}
}

/** The owner has said that these copies are of another game than before. */
export class CopiesMoved {
  constructor(
    readonly ids: number[],
    readonly gameId: number,
  ) {}
}

/** The member has put a game on their wishlist. An import, which adds many, names none. */
export class WishAdded {
  constructor(
    readonly memberId: number,
    readonly gameId?: number,
  ) {}
}

/** The member has changed who may see their collection. */
export class PrivacyChanged {
  constructor(
    readonly memberId: number,
    readonly visibility: Visibility,
  ) {}
}

/** All the copies on one page, which have one owner. */
export interface ShownCopies {
  copies: Copy[];
  /** Puts a panel beside one of them. */
  attach: (copyId: number, panel: Panel) => void;
}

/** Beside each copy. A filler reads what it needs for all of them at once, calls `attach`, and returns nothing. */
export const COPY_ACTIONS = new Slot<ShownCopies>();

/** Where each copy is, if not on the shelf. It is filled like `COPY_ACTIONS`, and shown in cards too. */
export const COPY_STATUS = new Slot<ShownCopies>();

export interface FriendsCopies {
  gameId: number;
  /** How many of the viewer's friends own the game, as far as the viewer may know. */
  friendCount: number;
}

/** In the collection panel of a game's page, under the friends who own it. Guests see it too. */
export const GAME_OWNERS = new Slot<FriendsCopies>();
