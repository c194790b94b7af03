import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository } from 'typeorm';
import { Database, found, phrase, Refusal, refuse, type Viewer } from '../../../framework';
import { Audit, isStaff } from '../../auth';
import { PollOption } from '../entities/poll-option.entity';
import { Poll } from '../entities/poll.entity';
import { Topic } from '../entities/topic.entity';
import { Vote } from '../entities/vote.entity';
import { optionsIn, PollForm, type VoteForm } from '../forms/poll.form';
import { topicPath } from '../forum.paths';
import { canVote } from '../forum.policy';

@Injectable()
export class Polls {
  constructor(
    private readonly database: Database,
    private readonly audit: Audit,
    @InjectRepository(Poll) private readonly polls: Repository<Poll>,
    @InjectRepository(PollOption) private readonly options: Repository<PollOption>,
    @InjectRepository(Vote) private readonly votes: Repository<Vote>,
  ) {}

  /** Adds, replaces or removes a topic's poll. Nobody can change what people have voted on; staff can remove it. */
  async set(editor: Viewer, topic: Topic, form: PollForm): Promise<void> {
    const { pollQuestion: question, isPollMultiple: isMultiple } = form;
    const labels = optionsIn(form.pollOptions);
    await this.database.lock(Topic, topic.id);
    const before = await this.formValuesOf(topic);
    if (
      question === before.pollQuestion &&
      isMultiple === before.isPollMultiple &&
      labels.join('\n') === before.pollOptions
    )
      return;
    if ((await this.hasVotes(topic)) && (question || !isStaff(editor)))
      refuse('pollOptions', phrase('People have voted, so the poll can no longer be changed.'));
    await this.polls.delete({ topicId: topic.id });
    if (!question) return;
    const poll = await this.polls.save(this.polls.create({ topicId: topic.id, question, isMultiple }));
    await this.options.insert(labels.map((label) => ({ pollId: poll.id, label })));
  }

  hasVotes({ id }: Topic): Promise<boolean> {
    return this.votes.existsBy({ option: { poll: { topicId: id } } });
  }

  async formValuesOf(topic: Topic): Promise<PollForm> {
    const poll = await this.polls.findOneBy({ topicId: topic.id });
    if (!poll) return new PollForm();
    const labels = (await this.optionsOf(poll)).map(({ label }) => label);
    return { pollQuestion: poll.question, pollOptions: labels.join('\n'), isPollMultiple: poll.isMultiple };
  }

  /** Replaces the member's earlier vote. */
  async vote(member: Viewer, topic: Topic, form: VoteForm): Promise<void> {
    await this.database.atomically(async () => {
      await this.database.lock(Topic, topic.id);
      const poll = found(await this.polls.findOneBy({ topicId: topic.id }));
      if (!canVote(member, topic, poll)) throw new Refusal(phrase('This poll is closed.'));
      const offered = (await this.optionsOf(poll)).map(({ id }) => id);
      const chosen = offered.filter((id) => form.options.includes(String(id)));
      if (chosen.length < form.options.length || (chosen.length > 1 && !poll.isMultiple))
        refuse('options', phrase('Choose one of the options.'));
      await this.votes.delete({ memberId: member.id, optionId: In(offered) });
      await this.votes.insert(chosen.map((optionId) => ({ memberId: member.id, optionId })));
    });
  }

  async close(by: Viewer, topic: Topic, isClosed: boolean): Promise<void> {
    const { id } = found(await this.polls.findOneBy({ topicId: topic.id }));
    const save = (): Promise<unknown> => this.polls.update(id, { isClosed });
    const what = phrase(isClosed ? 'closed the poll in “{title}”' : 'reopened the poll in “{title}”', {
      title: topic.title,
    });
    await (by.id === topic.authorId ? save() : this.audit.record(by, { what, path: topicPath(topic) }, save));
  }

  async areInBoth(one: Topic, other: Topic): Promise<boolean> {
    return (await this.polls.countBy({ topicId: In([one.id, other.id]) })) > 1;
  }

  /** False if each has a poll, as a topic has room for one. */
  async handOver(from: Topic, into: Topic): Promise<boolean> {
    if (await this.areInBoth(from, into)) return false;
    await this.polls.update({ topicId: from.id }, { topicId: into.id });
    return true;
  }

  private optionsOf({ id }: Poll): Promise<PollOption[]> {
    return this.options.find({ where: { pollId: id }, order: { id: 'ASC' } });
  }
}
