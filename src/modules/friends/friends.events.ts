/** Whatever is open between the two has to end. */
export class MemberBlocked {
  constructor(
    readonly memberId: number,
    readonly blockedId: number,
  ) {}
}

export class FriendshipBegan {
  constructor(readonly memberIds: [number, number]) {}
}

/** What each keeps for friends has gone out of the other's sight. */
export class FriendshipEnded {
  constructor(readonly memberIds: [number, number]) {}
}
