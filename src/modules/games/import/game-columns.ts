import type { Columns } from '../../../framework/tabular';

export const GAME_COLUMNS = {
  title: {
    names: [
      'title',
      'game',
      'name',
      'game title',
      'game name',
      'titles',
      'games',
      'titel',
      'spiel',
      'titre',
      'jeu',
      'título',
      'juego',
      'titolo',
      'gioco',
    ],
  },
  platforms: {
    names: [
      'platforms',
      'platform',
      'systems',
      'system',
      'consoles',
      'console',
      'plattform',
      'plateforme',
      'plataforma',
      'piattaforma',
    ],
  },
  genres: { names: ['genres', 'genre', 'género', 'genere'] },
  tags: { names: ['tags'] },
  developer: {
    names: [
      'developer',
      'developers',
      'developed by',
      'studio',
      'entwickler',
      'développeur',
      'desarrollador',
      'sviluppatore',
    ],
  },
  publisher: {
    names: ['publisher', 'publishers', 'published by', 'herausgeber', 'éditeur', 'editor', 'editore'],
  },
  released: {
    names: [
      'release date',
      'released',
      'first release date',
      'original release date',
      'date released',
      'date of release',
      'release',
      'release year',
      'year of release',
      'year',
      'date',
      'erscheinungsdatum',
      'jahr',
      'année',
      'año',
      'anno',
    ],
    kind: 'date',
  },
  price: {
    names: ['price', 'list price', 'cost', 'msrp', 'preis', 'prix', 'precio', 'prezzo'],
    kind: 'money',
  },
  description: {
    names: [
      'description',
      'summary',
      'short description',
      'overview',
      'about',
      'beschreibung',
      'descripción',
      'descrizione',
    ],
  },
  steam: { names: ['steam id', 'steam app id', 'app id'] },
  gog: { names: ['gog id'] },
  igdb: { names: ['igdb id', 'igdb'] },
  asin: { names: ['asin'] },
  wikidata: { names: ['wikidata', 'wikidata id'] },
  external: { names: ['outside id', 'outside ids', 'external id', 'external ids'] },
} satisfies Columns;

/** With the file's own id, which a collection's file does not have in this sense. */
export const CATALOGUE_COLUMNS = { ...GAME_COLUMNS, id: { names: ['id', 'game id'] } } satisfies Columns;

export type GameColumn = keyof typeof CATALOGUE_COLUMNS;
