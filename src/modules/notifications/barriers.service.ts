import { Injectable } from '@nestjs/common';
import { Extensions } from '../../framework';

/** Provided by a module in which members can shut each other out. */
export abstract class Barrier {
  /** The members who must hear nothing of this one. */
  abstract shutOutFrom(memberId: number): Promise<number[]>;
}

@Injectable()
export class Barriers {
  constructor(private readonly extensions: Extensions) {}

  async around(memberId: number | null | undefined): Promise<Set<number>> {
    const ids: number[][] = [];
    if (memberId)
      for (const barrier of this.extensions.instancesOf(Barrier))
        ids.push(await barrier.shutOutFrom(memberId));
    return new Set(ids.flat());
  }
}
