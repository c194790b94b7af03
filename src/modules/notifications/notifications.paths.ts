import { withQuery } from '../../framework';

type Item = { id: number };

export const notificationsPath = (): string => '/notifications';
export const openNotificationPath = ({ id }: Item): string => `/notifications/${id}/open`;
export const readNotificationPath = ({ id }: Item, next?: string): string =>
  withQuery(`/notifications/${id}/read`, { next });
export const readNotificationsUpToPath = ({ id }: Item): string => `/notifications/${id}/read-all`;
export const notificationPreferencesPath = (): string => '/account/notifications';
export const unsubscribePath = (token: string, from?: 'all'): string =>
  withQuery(`/unsubscribe/${token}`, { from });

export const watchesPath = (): string => '/account/watching';
export const startWatchingPath = (type: string, id: number, next?: string): string =>
  withQuery(`/account/watching/${type}/${id}`, { next });
export const stopWatchingPath = (type: string, id: number, next?: string): string =>
  withQuery(`/account/watching/${type}/${id}/delete`, { next });
