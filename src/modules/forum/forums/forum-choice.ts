import { refuse } from '../../../framework';
import type { Forum } from '../entities/forum.entity';
import { CHOOSE_A_FORUM } from '../forms/topic.form';

/** The options of a form's `forumId`. */
export function forumOptions(forums: Forum[]): { value: number; label: string }[] {
  return forums.map(({ id, name, category }) => ({ value: id, label: `${category.name} › ${name}` }));
}

export function chosenForum(forums: Forum[], { forumId }: { forumId: number }): Forum {
  return forums.find(({ id }) => id === forumId) ?? refuse('forumId', CHOOSE_A_FORUM);
}
