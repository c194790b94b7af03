import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { Events, insertMissing, permit } from '../../framework';
import { type Member, MemberContent } from '../auth';
import { Barrier, Notifier } from '../notifications';
import { Block } from './entities/block.entity';
import { FriendRequests } from './friend-requests.service';
import { MemberBlocked } from './friends.events';
import { Pairs, type Someone } from './pairs.service';

@Injectable()
export class Blocks extends Barrier {
  constructor(
    private readonly members: MemberContent,
    private readonly pairs: Pairs,
    private readonly requests: FriendRequests,
    private readonly notifier: Notifier,
    private readonly events: Events,
    @InjectRepository(Block) private readonly blocks: Repository<Block>,
  ) {
    super();
  }

  madeBy({ id }: Someone): SelectQueryBuilder<Member> {
    return this.members
      .visibleTo()
      .innerJoin(Block, 'block', 'block.blockedId = member.id AND block.memberId = :id', { id })
      .orderBy('member.usernameKey');
  }

  isBetween(one: Someone, other: Someone): Promise<boolean> {
    return this.blocks.existsBy([
      { memberId: one.id, blockedId: other.id },
      { memberId: other.id, blockedId: one.id },
    ]);
  }

  async shutOutFrom(id: number): Promise<number[]> {
    const blocks = await this.blocks.findBy([{ memberId: id }, { blockedId: id }]);
    return blocks.map(({ memberId, blockedId }) => (memberId === id ? blockedId : memberId));
  }

  async block(member: Someone, other: Someone): Promise<void> {
    permit(member.id !== other.id);
    await this.pairs.holding(member, other, async () => {
      await insertMissing(this.blocks, [this.blocks.create({ memberId: member.id, blockedId: other.id })]);
      await this.requests.sever(member, other);
      await this.notifier.retractBetween(member.id, other.id);
      await this.events.announce(new MemberBlocked(member.id, other.id));
    });
  }

  async lift(member: Someone, other: Someone): Promise<void> {
    await this.blocks.delete({ memberId: member.id, blockedId: other.id });
  }
}
