import { Injectable } from '@nestjs/common';
import {
  ContentChanged,
  ContentErased,
  Database,
  Events,
  phrase,
  refuse,
  type Viewer,
} from '../../../framework';
import { Audit } from '../../auth';
import { Forum } from '../entities/forum.entity';
import type { ForumDeletionForm, ForumForm } from '../forms/forum.form';
import { forumPath } from '../forum.paths';
import { Tally } from '../topics/tally.service';
import { TopicContent } from '../topics/topic.content';
import { ForumCategories } from './forum-categories.service';
import { chosenForum } from './forum-choice';
import { ForumContent } from './forum.content';
import { nextPosition, shift } from './positions';

@Injectable()
export class Forums {
  constructor(
    private readonly database: Database,
    private readonly audit: Audit,
    private readonly events: Events,
    private readonly content: ForumContent,
    private readonly categories: ForumCategories,
    private readonly topics: TopicContent,
    private readonly tally: Tally,
  ) {}

  create(admin: Viewer, form: ForumForm): Promise<Forum> {
    const { items } = this.content;
    return this.audit.record(
      admin,
      { what: phrase('added the forum “{name}”', { name: form.name }) },
      async () => {
        await this.requireCategory(form);
        const forum = await items.save(items.create({ ...form, position: await nextPosition(items) }));
        await this.events.announce(new ContentChanged(this.content.name, [forum.id]));
        return forum;
      },
    );
  }

  async revise(admin: Viewer, forum: Forum, form: ForumForm): Promise<void> {
    const { items } = this.content;
    const action = {
      what: phrase('edited the forum “{name}”', { name: forum.name }),
      path: forumPath(forum),
    };
    await this.audit.record(admin, action, async () => {
      await this.requireCategory(form);
      const position = form.categoryId === forum.categoryId ? forum.position : await nextPosition(items);
      await items.update(forum.id, { ...form, position });
      await this.events.announce(new ContentChanged(this.content.name, [forum.id]));
      if (form.readRole !== forum.readRole) await this.tally.announce(await this.topicIdsIn(forum));
    });
  }

  shift({ id, categoryId }: Forum, isUp: boolean): Promise<void> {
    return this.database.atomically(() => shift(this.content.items, { categoryId }, { id, isUp }));
  }

  /** Hidden and deleted ones too, as they can come back. */
  topicCountOf({ id }: Forum): Promise<number> {
    return this.topics.items.countBy({ forumId: id });
  }

  async othersThan(viewer: Viewer, forum: Forum): Promise<Forum[]> {
    return (await this.content.readableBy(viewer)).filter(({ id }) => id !== forum.id);
  }

  async delete(admin: Viewer, forum: Forum, form: ForumDeletionForm): Promise<void> {
    await this.audit.record(
      admin,
      { what: phrase('deleted the forum “{name}”', { name: forum.name }) },
      async () => {
        await this.database.lock(Forum, forum.id);
        const topicIds = await this.topicIdsIn(forum);
        if (topicIds.length > 0) {
          const heir = chosenForum(await this.othersThan(admin, forum), form);
          await this.topics.items.update({ forumId: forum.id }, { forumId: heir.id });
          await this.tally.announce(topicIds);
        }
        await this.events.announce(new ContentErased(this.content.name, [forum.id]));
        await this.content.items.delete(forum.id);
      },
    );
  }

  private async topicIdsIn(forum: Forum): Promise<number[]> {
    const topics = await this.topics.items.find({ select: { id: true }, where: { forumId: forum.id } });
    return topics.map(({ id }) => id);
  }

  private async requireCategory({ categoryId }: ForumForm): Promise<void> {
    const categories = await this.categories.all();
    if (!categories.some(({ id }) => id === categoryId))
      refuse('categoryId', phrase('Choose a category from the list.'));
  }
}
