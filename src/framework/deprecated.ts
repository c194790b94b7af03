// Names that release 0.1.0 exported from this index, for the programs that were written against it.

import type { Type } from '@nestjs/common';
import { ContentType } from './content/content-type';
import { OnEvent } from './features/events';

export {
  /** @deprecated Import it from `framework/access`. */
  RateLimited,
  /** @deprecated Import it from `framework/access`. */
  ROLES,
  /** @deprecated Import it from `framework/access`. */
  viewerOf,
} from './access';
export {
  /** @deprecated Import it from `framework/archive`. */
  Archive,
  /** @deprecated Import it from `framework/archive`. */
  backupFolderOf,
  /** @deprecated Import it from `framework/archive`. */
  newBackupPath,
  /** @deprecated Import it from `framework/archive`. */
  type Totals,
  /** @deprecated Import it from `framework/archive`. */
  isArchived,
  /** @deprecated Import it from `framework/archive`. */
  personalRulesOf,
  /** @deprecated Import it from `framework/archive`. */
  restore,
  /** @deprecated Import it from `framework/archive`. */
  type RestoreOptions,
  /** @deprecated Import it from `framework/archive`. */
  type Entry,
  /** @deprecated Import it from `framework/archive`. */
  jsonEntry,
  /** @deprecated Import it from `framework/archive`. */
  packingOf,
  /** @deprecated Import it from `framework/archive`. */
  storedEntry,
  /** @deprecated Import it from `framework/archive`. */
  tarGz,
  /** @deprecated Import it from `framework/archive`. */
  writeArchive,
} from './archive';
export {
  /** @deprecated Import it from `framework/art`. */
  Dice,
} from './art';
export {
  /** @deprecated Import it from `framework/cache`. */
  type Confinement,
  /** @deprecated Import it from `framework/cache`. */
  keyOf,
  /** @deprecated Import it from `framework/cache`. */
  withoutIdleJoins,
} from './cache';
export {
  /** @deprecated Import it from `framework/charts`. */
  type Bar,
  /** @deprecated Import it from `framework/charts`. */
  type BarChart,
  /** @deprecated Import it from `framework/charts`. */
  barChart,
  /** @deprecated Import it from `framework/charts`. */
  type LineChart,
  /** @deprecated Import it from `framework/charts`. */
  lineChart,
  /** @deprecated Import it from `framework/charts`. */
  type Point,
} from './charts';
export {
  /** @deprecated Import it from `framework/config`. */
  loadConfig,
  /** @deprecated Import it from `framework/config`. */
  createLog,
  /** @deprecated Import it from `framework/config`. */
  codeOf,
  /** @deprecated Import it from `framework/config`. */
  messageOf,
  /** @deprecated Import it from `framework/config`. */
  OperatorError,
  /** @deprecated Import it from `framework/config`. */
  packagePath,
  /** @deprecated Import it from `framework/config`. */
  Secret,
} from './config';
export {
  /** @deprecated Import it from `framework/console`. */
  type Preparation,
  /** @deprecated Import it from `framework/console`. */
  createProgram,
  /** @deprecated Import it from `framework/console`. */
  exitWith,
  /** @deprecated Import it from `framework/console`. */
  readSecret,
  /** @deprecated Import it from `framework/console`. */
  say,
  /** @deprecated Import it from `framework/console`. */
  showProgress,
  /** @deprecated Import it from `framework/console`. */
  warn,
} from './console';
export {
  /** @deprecated Import it from `framework/content`. */
  type ItemColumns,
  /** @deprecated Import it from `framework/content`. */
  itemColumnsOf,
  /** @deprecated Import it from `framework/content`. */
  itemOf,
  /** @deprecated Import it from `framework/content`. */
  SubjectNames,
} from './content';
export {
  /** @deprecated Use `HttpClientError`. */
  HttpClientError as OutsideFailure,
  /** @deprecated Use `HttpClient`. */
  HttpClient as Outside,
  /** @deprecated Use `Tagging`. */
  Tagging as Filing,
  /** @deprecated Use `Shared`. */
  Shared as SharedByRole,
} from './core';
export {
  /** @deprecated Import it from `framework/database`. */
  type History,
  /** @deprecated Import it from `framework/database`. */
  inWindows,
  /** @deprecated Import it from `framework/database`. */
  escapeLike,
  /** @deprecated Import it from `framework/database`. */
  insertAll,
  /** @deprecated Import it from `framework/database`. */
  whereContains,
  /** @deprecated Import it from `framework/database`. */
  saveRevision,
} from './database';
export {
  /** @deprecated Import it from `framework/doctor`. */
  MEND_ADVICE,
  /** @deprecated Import it from `framework/doctor`. */
  someOf,
  /** @deprecated Import it from `framework/doctor`. */
  wrongCounters,
} from './doctor';
export {
  /** @deprecated Import it from `framework/forms`. */
  type FormClass,
  /** @deprecated Import it from `framework/forms`. */
  type KeptForm,
  /** @deprecated Import it from `framework/forms`. */
  keptFormOf,
  /** @deprecated Import it from `framework/forms`. */
  readForm,
  /** @deprecated Import it from `framework/forms`. */
  EditConflict,
  /** @deprecated Import it from `framework/forms`. */
  Currency,
  /** @deprecated Import it from `framework/forms`. */
  isEmailAddress,
  /** @deprecated Import it from `framework/forms`. */
  Language,
  /** @deprecated Import it from `framework/forms`. */
  TimeZone,
  /** @deprecated Import it from `framework/forms`. */
  traitsOf,
} from './forms';
export {
  /** @deprecated Import it from `framework/http`. */
  cookieName,
  /** @deprecated Import it from `framework/http`. */
  cookieOptions,
  /** @deprecated Import it from `framework/http`. */
  failureOf,
  /** @deprecated Import it from `framework/http`. */
  FrontController,
  /** @deprecated Import it from `framework/http`. */
  FindsMoved,
  /** @deprecated Import it from `framework/http`. */
  problemOf,
  /** @deprecated Import it from `framework/http`. */
  wantsJson,
  /** @deprecated Import it from `framework/http`. */
  StoredFile,
  /** @deprecated Import it from `framework/http`. */
  fieldOf,
  /** @deprecated Import it from `framework/http`. */
  idIn,
  /** @deprecated Import it from `framework/http`. */
  isApi,
  /** @deprecated Import it from `framework/http`. */
  isWrite,
  /** @deprecated Import it from `framework/http`. */
  networkOf,
  /** @deprecated Import it from `framework/http`. */
  refererPath,
  /** @deprecated Import it from `framework/http`. */
  Responder,
  /** @deprecated Import it from `framework/http`. */
  Routes,
  /** @deprecated Import it from `framework/http`. */
  type Screen,
  /** @deprecated Import it from `framework/http`. */
  ServerFault,
  /** @deprecated Import it from `framework/http`. */
  outageOf,
  /** @deprecated Import it from `framework/http`. */
  Unavailable,
} from './http';
export {
  /** @deprecated Import it from `framework/http-client`. */
  Fetched,
} from './http-client';
export {
  /** @deprecated Import it from `framework/i18n`. */
  COUNTRIES,
  /** @deprecated Import it from `framework/i18n`. */
  languageChosenIn,
  /** @deprecated Import it from `framework/i18n`. */
  languageCookie,
  /** @deprecated Import it from `framework/i18n`. */
  english,
  /** @deprecated Import it from `framework/i18n`. */
  type Locale,
  /** @deprecated Import it from `framework/i18n`. */
  wording,
} from './i18n';
export {
  /** @deprecated Import it from `framework/jobs`. */
  FailedJobs,
} from './jobs';
export {
  /** @deprecated Import it from `framework/mail`. */
  MailRefused,
  /** @deprecated Import it from `framework/mail`. */
  type Addressee,
} from './mail';
export {
  /** @deprecated Import it from `framework/markup`. */
  FinishesHtml,
  /** @deprecated Import it from `framework/markup`. */
  EXCERPT_LENGTH,
  /** @deprecated Import it from `framework/markup`. */
  plainText,
  /** @deprecated Import it from `framework/markup`. */
  SPOILER_PLACEHOLDER,
  /** @deprecated Import it from `framework/markup`. */
  RefreshesLinks,
} from './markup';
export {
  /** @deprecated Import it from `framework/pagination`. */
  pageNumberIn,
  /** @deprecated Import it from `framework/pagination`. */
  pageOfList,
} from './pagination';
export {
  /** @deprecated Import it from `framework/redis`. */
  Redis,
} from './redis';
export {
  /** @deprecated Import it from `framework/settings`. */
  type SettingsReader,
  /** @deprecated Import it from `framework/settings`. */
  SiteSettings,
} from './settings';
export {
  /** @deprecated Import it from `framework/site`. */
  Features,
  /** @deprecated Import it from `framework/site`. */
  FrameworkModule,
  /** @deprecated Import it from `framework/site`. */
  serve,
  /** @deprecated Import it from `framework/site`. */
  SiteStarted,
  /** @deprecated Import it from `framework/site`. */
  databaseFor,
  /** @deprecated Import it from `framework/site`. */
  Site,
} from './site';
export {
  /** @deprecated Import it from `framework/storage`. */
  MEGABYTE,
  /** @deprecated Import it from `framework/storage`. */
  megabytesOf,
} from './storage';
export {
  /** @deprecated Import it from `framework/tabular`. */
  type Columns,
  /** @deprecated Import it from `framework/tabular`. */
  csvDownload,
  /** @deprecated Import it from `framework/tabular`. */
  type CsvRow,
  /** @deprecated Import it from `framework/tabular`. */
  decode,
  /** @deprecated Import it from `framework/tabular`. */
  encodingOf,
  /** @deprecated Import it from `framework/tabular`. */
  encodingOfBytes,
  /** @deprecated Import it from `framework/tabular`. */
  type Row,
  /** @deprecated Import it from `framework/tabular`. */
  openTable,
  /** @deprecated Import it from `framework/tabular`. */
  type ReadingOptions,
  /** @deprecated Import it from `framework/tabular`. */
  UnreadableFile,
} from './tabular';
export {
  /** @deprecated Import it from `framework/terms`. */
  type CountedTerm,
  /** @deprecated Import it from `framework/terms`. */
  type TermsOf,
  /** @deprecated Import it from `framework/terms`. */
  MAX_TERM_LENGTH,
} from './terms';
export {
  /** @deprecated Import it from `framework/text`. */
  escapeMarkup,
  /** @deprecated Import it from `framework/text`. */
  characterCount,
  /** @deprecated Import it from `framework/text`. */
  firstCharacters,
  /** @deprecated Import it from `framework/text`. */
  foldedKey,
  /** @deprecated Import it from `framework/text`. */
  wordsOf,
  /** @deprecated Import it from `framework/text`. */
  oneLine,
  /** @deprecated Import it from `framework/text`. */
  openingOf,
  /** @deprecated Import it from `framework/text`. */
  shortened,
  /** @deprecated Import it from `framework/text`. */
  moneyText,
  /** @deprecated Import it from `framework/text`. */
  parseMoney,
  /** @deprecated Import it from `framework/text`. */
  slugOf,
  /** @deprecated Import it from `framework/text`. */
  distinctNames,
  /** @deprecated Import it from `framework/text`. */
  listOf,
} from './text';
export {
  /** @deprecated Import it from `framework/time`. */
  formatLocalTime,
  /** @deprecated Import it from `framework/time`. */
  type Month,
  /** @deprecated Import it from `framework/time`. */
  monthAround,
  /** @deprecated Import it from `framework/time`. */
  monthIn,
  /** @deprecated Import it from `framework/time`. */
  parseLocalTime,
  /** @deprecated Import it from `framework/time`. */
  todayIn,
  /** @deprecated Import it from `framework/time`. */
  parsePartialDate,
  /** @deprecated Import it from `framework/time`. */
  type PartialDate,
  /** @deprecated Import it from `framework/time`. */
  yearOf,
} from './time';
export {
  /** @deprecated Import it from `framework/view`. */
  Navigation,
  /** @deprecated Import it from `framework/view`. */
  PERSONAL_MASTHEAD,
  /** @deprecated Import it from `framework/view`. */
  keyOfContext,
  /** @deprecated Import it from `framework/view`. */
  SharedViews,
} from './view';

/** @deprecated Use `OnEvent`, with `inTransaction` only where the listener must be in it. */
export const On = (event: Type): MethodDecorator => OnEvent(event, { inTransaction: true });

declare module './content/content-type' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  interface ContentType<Item> {
    /** @deprecated Put `comments` into `takes`. */
    readonly takesComments: boolean;
    /** @deprecated Put `places` into `takes`. */
    readonly takesPlaces: boolean;
    /** @deprecated Put `gallery` into `takes`. */
    readonly takesGallery: boolean;
  }
}

for (const [flag, name] of Object.entries({
  takesComments: 'comments',
  takesPlaces: 'places',
  takesGallery: 'gallery',
})) {
  Object.defineProperty(ContentType.prototype, flag, {
    get(this: ContentType): boolean {
      return this.takes.includes(name);
    },
    set(this: { takes: string[] }, isTaken: boolean) {
      this.takes = [...this.takes.filter((other) => other !== name), ...(isTaken ? [name] : [])];
    },
  });
}
