/** A game that had been merged into `fromId` stands alone again. What is known to be its own goes back to it. */
export class GameParted {
  constructor(
    readonly gameId: number,
    readonly fromId: number,
  ) {}
}
