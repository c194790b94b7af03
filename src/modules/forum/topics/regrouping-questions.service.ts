import { Injectable } from '@nestjs/common';
import { phrase, refuse, type Role, type Viewer } from '../../../framework';
import type { Forum } from '../entities/forum.entity';
import type { Topic } from '../entities/topic.entity';
import type { MergeForm, MoveForm, SplitForm } from '../forms/topic.form';
import { topicPath } from '../forum.paths';
import { chosenForum } from '../forums/forum-choice';
import { ForumContent } from '../forums/forum.content';
import type { Question } from '../question';
import { Regrouping } from './regrouping.service';

const TWO_ANSWERS = phrase('Both topics have an accepted answer. That of the topic which stays is kept.');
const ANSWER_LEAVES = phrase('The accepted answer is among them, and will no longer be marked as such.');
const NONE_IS_SHOWN = phrase('None of them is shown, so the new topic will not be either.');

/** Says what a move, a split or a merge would do. Each refuses what the act itself would. */
@Injectable()
export class RegroupingQuestions {
  constructor(
    private readonly forums: ForumContent,
    private readonly regrouping: Regrouping,
  ) {}

  async beforeMove(moderator: Viewer, topic: Topic, form: MoveForm): Promise<Question> {
    const from = await this.forums.find(moderator, topic.forumId);
    const to = chosenForum(await this.forums.readableBy(moderator), form);
    if (to.id === from.id) refuse('forumId', phrase('The topic is in this forum already.'));
    return {
      title: phrase('Move this topic?'),
      statements: [
        phrase('“{title}” goes from {from} to {to}.', { title: topic.title, from: from.name, to: to.name }),
      ],
      button: phrase('Move topic'),
      readers: { before: from.readRole, after: to.readRole },
      fields: { forumId: to.id },
    };
  }

  async beforeSplit(moderator: Viewer, topic: Topic, form: SplitForm): Promise<Question> {
    const to = chosenForum(await this.forums.readableBy(moderator), form);
    const replies = await this.regrouping.chosenReplies(topic, form);
    const isShown = replies.some((reply) => reply.isShown);
    const values = {
      count: replies.filter(({ isDeleted }) => !isDeleted).length,
      part: form.title,
      to: to.name,
    };
    return {
      title: phrase('Split this topic?'),
      statements: [
        phrase(
          '{count} reply becomes the new topic “{part}” in {to}.|{count} replies become the new topic “{part}” in {to}.',
          values,
        ),
        ...(replies.some(({ id }) => id === topic.answerId) ? [ANSWER_LEAVES] : []),
        ...(isShown ? [] : [NONE_IS_SHOWN]),
      ],
      button: phrase('Split topic'),
      readers: {
        before: readersOf(await this.forums.find(moderator, topic.forumId), topic.standing === 'shown'),
        after: readersOf(to, isShown),
      },
      fields: {
        forumId: to.id,
        title: form.title,
        messages: form.messages,
        takesLater: Number(form.takesLater),
      },
    };
  }

  async beforeMerge(moderator: Viewer, topic: Topic, form: MergeForm): Promise<Question> {
    const into = await this.regrouping.targetOf(moderator, topic, form);
    const from = await this.forums.find(moderator, topic.forumId);
    const to = await this.forums.find(moderator, into.forumId);
    const values = { title: topic.title, into: into.title, to: to.name };
    return {
      title: phrase('Merge these topics?'),
      statements: [
        phrase('Every message of “{title}” becomes a reply in “{into}”, in {to}.', values),
        ...(topic.answerId && into.answerId ? [TWO_ANSWERS] : []),
        phrase('A merge cannot be undone.'),
      ],
      button: phrase('Merge topics'),
      readers: { before: from.readRole, after: to.readRole },
      fields: { into: topicPath(into) },
    };
  }
}

const readersOf = ({ readRole }: Forum, isShown: boolean): Role =>
  isShown || readRole === 'admin' ? readRole : 'moderator';
