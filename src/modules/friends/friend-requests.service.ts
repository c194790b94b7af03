import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { type Byline, Database, phrase, Refusal } from '../../framework';
import { type Member, MemberContent, memberPath } from '../auth';
import { Notifier } from '../notifications';
import { FriendRequest } from './entities/friend-request.entity';
import { friendsPath } from './friends.paths';
import { MAX_FRIENDS } from './friends.policy';
import { Friends } from './friends.service';
import { Pairs, type Relation, type Someone } from './pairs.service';

const subjectOf = (sender: Someone, recipient: Someone): string => `friends ${sender.id} ${recipient.id}`;

@Injectable()
export class FriendRequests {
  constructor(
    private readonly database: Database,
    private readonly members: MemberContent,
    private readonly pairs: Pairs,
    private readonly friends: Friends,
    private readonly notifier: Notifier,
    @InjectRepository(FriendRequest) private readonly requests: Repository<FriendRequest>,
  ) {}

  /** Those who wait for the member's answer, the latest first. */
  receivedBy(member: Someone): SelectQueryBuilder<Member> {
    return this.others('request.senderId = member.id AND request.recipientId = :id', member);
  }

  sentBy(member: Someone): SelectQueryBuilder<Member> {
    return this.others('request.recipientId = member.id AND request.senderId = :id', member);
  }

  /** Asking someone who has asked already is saying yes. Gives how the two stand afterwards. */
  ask(sender: Byline, recipient: Byline): Promise<Extract<Relation, 'sent' | 'friends'>> {
    return this.pairs.holding(sender, recipient, async () => {
      const relation = await this.pairs.relationOf(sender, recipient);
      if (relation === 'sent' || relation === 'friends') return relation;
      if (relation === 'received') {
        await this.accept(sender, recipient);
        return 'friends';
      }
      if (relation !== 'none')
        throw new Refusal(
          phrase('You cannot send {name} a friend request.', { name: recipient.displayName }),
        );
      await this.requireRoom(sender);
      await this.requests.insert(this.requests.create({ senderId: sender.id, recipientId: recipient.id }));
      await this.notifier.tell([recipient.id], {
        kind: 'friend',
        fromId: sender.id,
        subject: subjectOf(sender, recipient),
        message: phrase('{name} would like to be your friend'),
        path: friendsPath(),
      });
      return 'sent';
    });
  }

  /** False if the request has been withdrawn. */
  accept(recipient: Byline, sender: Byline): Promise<boolean> {
    return this.pairs.holding(recipient, sender, async () => {
      if (!(await this.drop(sender, recipient))) return this.friends.areFriends(recipient, sender);
      for (const member of [recipient, sender]) await this.requireRoom(member);
      await this.friends.befriend(recipient, sender);
      await this.notifier.tell([sender.id], {
        kind: 'friend',
        fromId: recipient.id,
        subject: subjectOf(sender, recipient),
        message: phrase('{name} is now your friend'),
        path: memberPath(recipient),
      });
      return true;
    });
  }

  /** Declines or withdraws a request, and tells nobody. False if there was none. */
  drop(sender: Someone, recipient: Someone): Promise<boolean> {
    return this.database.atomically(async () => {
      const { affected } = await this.requests.delete({ senderId: sender.id, recipientId: recipient.id });
      if (affected) await this.notifier.retract([subjectOf(sender, recipient)]);
      return Boolean(affected);
    });
  }

  /** Ends a friendship, or a request for one from either side. */
  sever(one: Someone, other: Someone): Promise<void> {
    return this.pairs.holding(one, other, async () => {
      await this.drop(one, other);
      await this.drop(other, one);
      await this.friends.part(one, other);
    });
  }

  private async requireRoom(member: Byline): Promise<void> {
    if ((await this.friends.countOf(member)) < MAX_FRIENDS) return;
    const values = { name: member.displayName, max: MAX_FRIENDS };
    throw new Refusal(phrase('{name} has {max} friends, which is the most that one can have.', values));
  }

  private others(condition: string, { id }: Someone): SelectQueryBuilder<Member> {
    return this.members
      .visibleTo()
      .innerJoin(FriendRequest, 'request', condition, { id })
      .orderBy({ 'request.createdAt': 'DESC', 'member.id': 'DESC' });
  }
}
