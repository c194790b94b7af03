import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { chunked, insertMissing, OnEvent } from '../../framework';
import { SpammerRemoved, SpammerRestored } from '../moderation';
import { Like } from './entities/like.entity';
import { Message } from './entities/message.entity';
import { PollOption } from './entities/poll-option.entity';
import { Vote } from './entities/vote.entity';

const LIKES = 'forum.likes';
const VOTES = 'forum.votes';

/** Sets a removed spammer's likes and votes aside, until the removal is undone. */
@Injectable()
export class ForumSpam {
  constructor(
    @InjectRepository(Like) private readonly likes: Repository<Like>,
    @InjectRepository(Vote) private readonly votes: Repository<Vote>,
    @InjectRepository(Message) private readonly messages: Repository<Message>,
    @InjectRepository(PollOption) private readonly options: Repository<PollOption>,
  ) {}

  @OnEvent(SpammerRemoved, { inTransaction: true })
  async takeAway(removal: SpammerRemoved): Promise<void> {
    const own = { memberId: removal.memberId };
    const messageIds = (await this.likes.findBy(own)).map(({ messageId }) => messageId);
    const optionIds = (await this.votes.findBy(own)).map(({ optionId }) => optionId);
    removal.keep(LIKES, messageIds);
    removal.keep(VOTES, optionIds);
    await this.likes.delete(own);
    await this.votes.delete(own);
  }

  @OnEvent(SpammerRestored, { inTransaction: true })
  async giveBack(undoing: SpammerRestored): Promise<void> {
    const { memberId } = undoing;
    const messages = await remaining(this.messages, undoing.kept(LIKES));
    const options = await remaining(this.options, undoing.kept(VOTES));
    await insertMissing(
      this.likes,
      messages.map(({ id }) => ({ memberId, messageId: id })),
    );
    await insertMissing(
      this.votes,
      options.map(({ id }) => ({ memberId, optionId: id })),
    );
  }
}

async function remaining(rows: Repository<{ id: number }>, ids: number[] = []): Promise<{ id: number }[]> {
  const found = [];
  for (const some of chunked(ids, 500))
    found.push(...(await rows.find({ select: { id: true }, where: { id: In(some) } })));
  return found;
}
