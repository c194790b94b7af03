import { withQuery } from '../../framework';

type Item = { id: number };

export const guestbookPath = (): string => '/guestbook';
export const guestbookEntryPath = ({ id }: Item): string => `/guestbook/${id}`;
export const guestbookPlacePath = ({ id }: Item, page: number): string =>
  `${withQuery(guestbookPath(), { page: page > 1 ? page : undefined })}#entry-${id}`;
export const editGuestbookEntryPath = ({ id }: Item): string => `/guestbook/${id}/edit`;
export const deleteGuestbookEntryPath = ({ id }: Item): string => `/guestbook/${id}/delete`;
export const restoreGuestbookEntryPath = ({ id }: Item): string => `/guestbook/${id}/restore`;

export const manageGuestbookPath = (): string => '/admin/guestbook';
