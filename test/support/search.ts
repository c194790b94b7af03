import type { Visitor } from './visitor';

export const searchAt = (q: string, more = {}) => `/search?${new URLSearchParams({ q, ...more })}`;

/** The titles on the first page of results, in order. */
export const resultsFor = async (visitor: Visitor, q: string, more = {}) =>
  (await visitor.visit(searchAt(q, more))).texts('.results h2');

export const suggestionsFor = async (visitor: Visitor, q: string) =>
  (await visitor.visit(`/search/suggestions?${new URLSearchParams({ q })}`)).json.map(({ name }) => name);
