import { idSlug, withQuery } from '../../framework';

type Item = { id: number };

export const gamesPath = (): string => '/games';
export const genrePath = ({ slug }: { slug: string }): string => withQuery('/games', { genre: slug });
export const platformsPath = (): string => '/games/platforms';
export const platformPath = ({ slug }: { slug: string }): string =>
  `/games/platforms/${encodeURIComponent(slug)}`;
export const gameSuggestionsPath = (): string => '/games/suggestions';
export const gamePath = (game: Item & { title: string }): string => `/games/${idSlug(game)}`;
export const aboutGamePath = ({ id }: Item, type: string): string => `/games/${id}/about/${type}`;
export const newGamePath = (): string => '/games/new';
export const editGamePath = ({ id }: Item): string => `/games/${id}/edit`;
export const mergeGamePath = ({ id }: Item): string => `/games/${id}/merge`;
export const partGamePath = ({ id }: Item, merged?: Item): string =>
  withQuery(`/games/${id}/part`, { merged: merged && String(merged.id) });
export const manageGamesPath = (): string => '/admin/games';
