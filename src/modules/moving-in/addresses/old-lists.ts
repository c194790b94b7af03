import { archivePath, blogPath, monthPath } from '../../blog';
import { forumsPath, latestTopicsPath } from '../../forum';
import { plainAddress } from './address';

/** A list that an address may have shown. It did if an old site had its main feed at `feed`, in the same folder. */
export interface OldList {
  feed: string;
  path: string;
}

const DATED = /^(.*?)(?:\/archives)?(?:\/date)?\/([12]\d{3})(?:\/(0[1-9]|1[0-2])(?:\/[0-3]\d)?)?$/;
const DATE_IN_QUERY = /^([12]\d{3})(0[1-9]|1[0-2])?(?:\d\d)?$/;
const BOARD = /^(.*)\/(forums|topics)$/;

/**
 * The lists that every WordPress site has, and that no export names. Lists here have pages of another size, so a
 * later page leads to the first.
 */
export function listsAt(url: string): OldList[] {
  const plain = plainAddress(url);
  if (!plain) return [];
  const [folder = '', search] = plain.split('?');
  const query = new URLSearchParams(search);
  const path = folder.replace(/\/(page\/\d+)?$/, '');
  const listIn = (home: string, list: string): OldList[] => [{ feed: `${home}/feed`, path: list }];

  const [, askedYear, askedMonth] = DATE_IN_QUERY.exec(query.get('m') ?? '') ?? [];
  if (askedYear) return listIn(path, archiveOf(askedYear, askedMonth));
  // With any other query, that is this site's own home page.
  if (folder === '/' && search && !query.has('paged')) return [];
  const [, blog = '', year, month] = DATED.exec(path) ?? [];
  const [, board = '', name] = BOARD.exec(path) ?? [];
  return [
    ...listIn(path, blogPath()),
    ...(year ? listIn(blog, archiveOf(year, month)) : []),
    ...(name ? listIn(board, name === 'forums' ? forumsPath() : latestTopicsPath()) : []),
  ].filter((list) => list.path !== path);
}

const archiveOf = (year: string, month?: string): string =>
  month ? monthPath({ year: Number(year), month: Number(month) }) : archivePath();
