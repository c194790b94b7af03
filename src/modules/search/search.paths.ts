import { withQuery } from '../../framework';

export const searchPath = (q?: string, type?: string): string => withQuery('/search', { q, type });
export const searchHelpPath = (): string => '/search/help';
export const searchSuggestionsPath = (): string => '/search/suggestions';
