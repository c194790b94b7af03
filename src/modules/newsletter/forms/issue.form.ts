import { Line, MAX_TITLE_LENGTH, Paragraphs, phrase, Rule } from '../../../framework';
import { idIn } from '../../../framework/http';
import { MAX_POSTS } from '../issues/public-posts.service';

export class IssueForm {
  @Line({ max: MAX_TITLE_LENGTH, optional: true })
  title = '';

  @Paragraphs({ max: 10_000, optional: true })
  body = '';

  @Rule<string[]>(phrase('Choose at most {max} posts.', { max: MAX_POSTS }), (ids) => ids.length <= MAX_POSTS)
  posts: string[] = [];

  version = 0;
}

export const postIdsIn = ({ posts }: IssueForm): number[] =>
  posts.slice(0, MAX_POSTS).flatMap((id) => idIn(id) ?? []);
