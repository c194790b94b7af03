import { idSlug, withQuery } from '../../framework';
import { memberPath } from '../auth';

type Item = { id: number };
type Slugged = { slug: string };

export const blogPath = (): string => '/blog';
export const categoryPath = ({ slug }: Slugged): string => `/blog/categories/${encodeURIComponent(slug)}`;
export const tagPath = ({ slug }: Slugged): string => `/blog/tags/${encodeURIComponent(slug)}`;
export const archivePath = (): string => '/blog/archive';
export const monthPath = ({ year, month }: { year: number; month: number }): string =>
  `/blog/archive/${year}/${String(month).padStart(2, '0')}`;
export const memberBlogsPath = (): string => '/blogs';
export const memberBlogPath = (member: { username: string }, tag?: Slugged): string =>
  withQuery(`${memberPath(member)}/blog`, { tag: tag?.slug });

export const postPath = (post: Item & { title: string }): string => `/blog/${idSlug(post)}`;
export const newPostPath = (): string => '/blog/new';
export const editPostPath = ({ id }: Item): string => `/blog/${id}/edit`;
export const deletePostPath = ({ id }: Item): string => `/blog/${id}/delete`;
export const restorePostPath = ({ id }: Item): string => `/blog/${id}/restore`;
export const featurePostPath = ({ id }: Item): string => `/blog/${id}/feature`;
export const unfeaturePostPath = ({ id }: Item): string => `/blog/${id}/feature/delete`;
export const ownPostsPath = (): string => '/account/posts';

export const managePostsPath = (): string => '/admin/posts';
export const categoriesPath = (): string => '/admin/categories';
export const editCategoryPath = ({ id }: Item): string => `/admin/categories/${id}/edit`;
export const deleteCategoryPath = ({ id }: Item): string => `/admin/categories/${id}/delete`;
