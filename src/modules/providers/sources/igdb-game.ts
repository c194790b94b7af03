import type { Static, TInteger, TObject, TPartial, TProperties, TUnion } from '@sinclair/typebox';
import { MAX_TITLE_LENGTH } from '../../../framework';
import { MAX_TERM_LENGTH } from '../../../framework/terms';
import { characterCount, oneLine } from '../../../framework/text';
import { parsePartialDate, type PartialDate } from '../../../framework/time';
import { Type } from '../../api';
import { MAX_COMPANY_LENGTH, MAX_DESCRIPTION_LENGTH, MAX_TERMS } from '../../games';
import { below } from './answers';
import { type Listing, numberIn } from './provider';

const STEAM_SOURCE = 1;

// IGDB leaves out a field that has no value.
const some = <Fields extends TProperties>(fields: Fields): TPartial<TObject<Fields>> =>
  Type.Partial(Type.Object(fields));
// A reference to a record that IGDB no longer has stays a bare id, even where its fields were asked for.
const reference = <Fields extends TProperties>(
  fields: Fields,
): TUnion<[TPartial<TObject<Fields>>, TInteger]> => Type.Union([some(fields), Type.Integer()]);
const recordsIn = <Item extends object>(references: (Item | number | undefined)[] = []): Item[] =>
  references.filter((each) => typeof each === 'object');
const Named = reference({ name: Type.String(), abbreviation: Type.String() });

export const IgdbGame = Type.Intersect([
  Type.Object({ id: Type.Integer() }),
  some({
    name: Type.String(),
    summary: Type.String(),
    first_release_date: Type.Integer({ minimum: -1e10, maximum: 1e11 }),
    release_dates: Type.Array(reference({ date: Type.Integer(), human: Type.String() })),
    cover: reference({ image_id: Type.String() }),
    platforms: Type.Array(Named),
    genres: Type.Array(Named),
    involved_companies: Type.Array(
      reference({ company: Named, developer: Type.Boolean(), publisher: Type.Boolean() }),
    ),
    external_games: Type.Array(reference({ uid: Type.String(), external_game_source: Type.Integer() })),
  }),
]);

type IgdbGame = Static<typeof IgdbGame>;

export const FIELDS = [
  'name,summary,first_release_date,release_dates.date,release_dates.human,cover.image_id',
  'platforms.name,platforms.abbreviation,genres.name',
  'involved_companies.company.name,involved_companies.developer,involved_companies.publisher',
  'external_games.uid,external_games.external_game_source',
].join();

export function listingOf(game: IgdbGame, imagesAddress: string): Listing {
  const companyOf = (role: 'developer' | 'publisher'): string | undefined => {
    const involved = recordsIn(game.involved_companies).filter((each) => each[role]);
    return lineOf(recordsIn(involved.map(({ company }) => company))[0]?.name, MAX_COMPANY_LENGTH);
  };
  const imageId = recordsIn([game.cover])[0]?.image_id;
  const body = asMarkdown(game.summary ?? '');
  const steam = recordsIn(game.external_games).find(
    ({ uid = '', external_game_source: source }) => source === STEAM_SOURCE && numberIn(uid),
  );
  return {
    id: String(game.id),
    title: lineOf(game.name, MAX_TITLE_LENGTH),
    developer: companyOf('developer'),
    publisher: companyOf('publisher'),
    releaseDate: releaseDateOf(game),
    body: characterCount(body) <= MAX_DESCRIPTION_LENGTH ? body : undefined,
    platforms: recordsIn(game.platforms).slice(0, MAX_TERMS).map(spellingsOf),
    genres: recordsIn(game.genres).slice(0, MAX_TERMS).map(spellingsOf),
    outsideIds: steam?.uid ? [`steam:${steam.uid}`] : [],
    coverUrl:
      imageId && below(imagesAddress, `igdb/image/upload/t_cover_big_2x/${encodeURIComponent(imageId)}.jpg`),
  };
}

/** What is too long for the catalogue is left out, not cut. */
function lineOf(text: string | undefined, max: number): string | undefined {
  const line = oneLine(text ?? '');
  return line && characterCount(line) <= max ? line : undefined;
}

const asMarkdown = (text: string): string =>
  text
    .toWellFormed()
    .replace(/[\\`*_[\]<>|#~@&]/g, '\\$&')
    .trim();

/** A game of which only the year is known still has a timestamp. The wording of that release says how much is known. */
function releaseDateOf({
  first_release_date: seconds,
  release_dates: releases,
}: IgdbGame): PartialDate | undefined {
  if (seconds === undefined) return undefined;
  const wording = recordsIn(releases).find(({ date }) => date === seconds)?.human;
  return (
    parsePartialDate(wording ?? '') ?? parsePartialDate(new Date(seconds * 1000).toISOString().slice(0, 10))
  );
}

/** A catalogue may know `Role-playing (RPG)` by either part. */
function spellingsOf({ name = '', abbreviation }: Exclude<Static<typeof Named>, number>): string[] {
  return [name, abbreviation, ...name.split(/[()]/)].flatMap(
    // A comma would part the name in the game's form.
    (spelling) => lineOf(spelling?.replaceAll(',', ' '), MAX_TERM_LENGTH) ?? [],
  );
}
