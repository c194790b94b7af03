import { withQuery } from '../../framework';

type Item = { id: number };

export const notificationsPath = (): string => '/notifications';
export const openNotificationPath = ({ id }: Item): string => `/notifications/${id}/open`;
export const readNotificationPath = ({ id }: Item): string => `/notifications/${id}/read`;
export const readNotificationsPath = (): string => '/notifications/read';
export const notificationPreferencesPath = (): string => '/account/notifications';
export const unsubscribePath = (token: string): string => `/unsubscribe/${token}`;

export const watchesPath = (): string => '/account/watching';
export const startWatchingPath = (type: string, id: number, next?: string): string =>
  withQuery(`/account/watching/${type}/${id}`, { next });
export const stopWatchingPath = (type: string, id: number, next?: string): string =>
  withQuery(`/account/watching/${type}/${id}/delete`, { next });
