import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { Events, insertMissing, QueryCache } from '../../framework';
import { type Member, MemberContent } from '../auth';
import { friendIdsOf } from './conditions';
import { FriendSettings } from './entities/friend-settings.entity';
import { Friendship } from './entities/friendship.entity';
import { FriendSettingsForm } from './forms/friend-settings.form';
import { FriendshipBegan, FriendshipEnded } from './friends.events';
import type { Someone } from './pairs.service';

@Injectable()
export class Friends {
  constructor(
    private readonly members: MemberContent,
    private readonly cache: QueryCache,
    private readonly events: Events,
    @InjectRepository(Friendship) private readonly friendships: Repository<Friendship>,
    @InjectRepository(FriendSettings) private readonly settings: Repository<FriendSettings>,
  ) {}

  /** By name. `text` is a part of one. */
  of({ id }: Someone, text = ''): SelectQueryBuilder<Member> {
    return this.members
      .matching(text)
      .andWhere(`member.id IN ${friendIdsOf(':id')}`, { id })
      .orderBy({ 'member.displayNameKey': 'ASC', 'member.id': 'ASC' });
  }

  countOf({ id }: Someone): Promise<number> {
    return this.friendships.countBy({ memberId: id });
  }

  /** The ids of the friends who let the member see their activity. */
  async sharingWith({ id }: Someone): Promise<number[]> {
    const query = this.friendships
      .createQueryBuilder('friendship')
      .select('friendship.friendId', 'id')
      .leftJoin(FriendSettings, 'settings', 'settings.memberId = friendship.friendId')
      .where('friendship.memberId = :id AND COALESCE(settings.sharesActivity, TRUE)', { id });
    return (await this.cache.raw<Someone>(query)).map((friend) => friend.id);
  }

  areFriends(one: Someone, other: Someone): Promise<boolean> {
    return this.friendships.existsBy({ memberId: one.id, friendId: other.id });
  }

  /** Makes friends of the two without asking either. */
  async befriend(one: Someone, other: Someone): Promise<void> {
    await insertMissing(this.friendships, [
      this.friendships.create({ memberId: one.id, friendId: other.id }),
      this.friendships.create({ memberId: other.id, friendId: one.id }),
    ]);
    await this.events.announce(new FriendshipBegan([one.id, other.id]));
  }

  async part(one: Someone, other: Someone): Promise<void> {
    const { affected } = await this.friendships.delete([
      { memberId: one.id, friendId: other.id },
      { memberId: other.id, friendId: one.id },
    ]);
    if (affected) await this.events.announce(new FriendshipEnded([one.id, other.id]));
  }

  async settingsOf({ id }: Someone): Promise<FriendSettingsForm> {
    return (await this.settings.findOneBy({ memberId: id })) ?? new FriendSettingsForm();
  }

  async saveSettings({ id }: Someone, { takesRequests, sharesActivity }: FriendSettingsForm): Promise<void> {
    await this.settings.upsert({ memberId: id, takesRequests, sharesActivity }, ['memberId']);
  }
}
