import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { isGuest, QueryCache, type Viewer } from '../../../framework';
import { PollOption } from '../entities/poll-option.entity';
import { Poll } from '../entities/poll.entity';
import type { Topic } from '../entities/topic.entity';
import { Vote } from '../entities/vote.entity';
import { canVote } from '../forum.policy';

interface CountedOption {
  id: number;
  label: string;
  votes: number;
}

export interface PollView extends Pick<Poll, 'question' | 'isMultiple' | 'isClosed'> {
  /** `percent` is of the voters, so with several choices each it adds up to more than 100. */
  options: (CountedOption & { percent: number; isChosen: boolean })[];
  voters: number;
  hasVoted: boolean;
  canVote: boolean;
}

@Injectable()
export class PollPresenter {
  constructor(
    private readonly cache: QueryCache,
    @InjectRepository(Poll) private readonly polls: Repository<Poll>,
    @InjectRepository(PollOption) private readonly options: Repository<PollOption>,
    @InjectRepository(Vote) private readonly votes: Repository<Vote>,
  ) {}

  async of(viewer: Viewer, topic: Topic): Promise<PollView | undefined> {
    const [poll] = await this.cache.many(this.polls.createQueryBuilder('poll').where({ topicId: topic.id }));
    if (!poll) return undefined;
    const options = await this.countedOptionsOf(poll);
    const inPoll = { optionId: In(options.map(({ id }) => id)) };
    const [{ voters } = { voters: 0 }] = await this.cache.raw<{ voters: number }>(
      this.votes.createQueryBuilder('vote').select('COUNT(DISTINCT vote.memberId)', 'voters').where(inPoll),
    );
    const own = isGuest(viewer) ? [] : await this.votes.findBy({ ...inPoll, memberId: viewer.id });
    return {
      question: poll.question,
      isMultiple: poll.isMultiple,
      isClosed: poll.isClosed,
      options: options.map((option) => ({
        ...option,
        percent: voters && Math.round((100 * option.votes) / voters),
        isChosen: own.some(({ optionId }) => optionId === option.id),
      })),
      voters,
      hasVoted: own.length > 0,
      canVote: canVote(viewer, topic, poll),
    };
  }

  private countedOptionsOf({ id }: Poll): Promise<CountedOption[]> {
    return this.cache.raw(
      this.options
        .createQueryBuilder('choice')
        .select('choice.id', 'id')
        .addSelect('choice.label', 'label')
        .addSelect('(SELECT COUNT(*) FROM forum_votes WHERE optionId = choice.id)', 'votes')
        .where({ pollId: id })
        .orderBy('choice.id'),
    );
  }
}
