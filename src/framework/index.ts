// All that a module may use of the framework.

export { Allow } from './access/access.guard';
export { found, NotFound, permit, SignInRequired } from './access/denials';
export { type Limit, RateLimited, RateLimits } from './access/rate-limits';
export { Throttle } from './access/throttle';
export { GUEST, hasRole, type Role, ROLES, Viewer, viewerOf } from './access/viewer';
export * from './archive';
export { Dice } from './art/dice';
export * from './charts';
export type { Confinement } from './cache/marks';
export { keyOf, QueryCache, withoutIdleJoins } from './cache/query-cache';
export { Config, loadConfig } from './config/config';
export { createLog, Log } from './config/log';
export { codeOf, messageOf, OperatorError } from './config/operator-error';
export { packagePath } from './config/package-path';
export { Secret } from './config/secret';
export type { SiteCommand } from './console/command';
export { createProgram, exitWith } from './console/program';
export { readSecret, say, showProgress, warn } from './console/terminal';
export { ContentChanged, ContentErased, ContentMerged } from './content/content-events';
export { ContentRegistry } from './content/content-registry';
export { BELOW_CONTENT, CONTENT_TOOLS, type ShownContent } from './content/content-slots';
export {
  type Byline,
  type Content,
  type ContentRef,
  ContentType,
  type Description,
} from './content/content-type';
export { type ItemColumns, itemColumnsOf, itemOf, ItemRef } from './content/item-ref';
export { SubjectNames, Subjects } from './content/subjects';
export { Database, isDuplicate } from './database/database';
export { ExtendTables } from './database/extend-tables';
export { inBatches, inWindows } from './database/id-windows';
export { CreateTables, type TableBuilder, type Tables } from './database/migration';
export { chunked, escapeLike, groupBy, insertAll, insertMissing, whereContains } from './database/queries';
export { saveRevision } from './database/versioned';
export { Events, On } from './features/events';
export { Extensions } from './features/extensions';
export { Feature, Features } from './features/feature';
export { Starter } from './features/starter-content';
export { Form, type FormReader } from './forms/form.decorator';
export { type FormClass, formFor, FormState, Submitted } from './forms/form-state';
export { type KeptForm, keptFormOf } from './forms/kept-form';
export { readForm } from './forms/read-form';
export { EditConflict, Refusal, refuse } from './forms/refusal';
export {
  Between,
  Credential,
  Currency,
  Email,
  isEmailAddress,
  Language,
  Line,
  MAX_TITLE_LENGTH,
  OneOf,
  Paragraphs,
  Password,
  Rule,
  TimeZone,
  Title,
  traitsOf,
  WebAddress,
} from './forms/rules';
export { FrameworkModule } from './framework.module';
export { cookieName, cookieOptions } from './http/cookies';
export { failureOf } from './http/failure';
export { FrontController } from './http/front-controller';
export { FindsMoved } from './http/moved';
export { problemOf, problemsWith, wantsJson } from './http/problem';
export { Document, Download, json, Redirect, redirect, Reply, StoredFile, View, view } from './http/reply';
export {
  fieldOf,
  Id,
  idIn,
  isApi,
  isWrite,
  localPath,
  networkOf,
  type QueryValues,
  refererPath,
  withQuery,
} from './http/request';
export { Responder } from './http/responder';
export { Routes, type Screen } from './http/routes';
export { SearchText } from './http/search-text';
export { ServerFault } from './http/server-fault';
export { outageOf, Unavailable } from './http/unavailable';
export { AcceptsFile, Upload } from './http/uploads';
export { COUNTRIES } from './i18n/countries';
export { languageChosenIn, languageCookie } from './i18n/language-cookie';
export { english, type Locale } from './i18n/locale';
export { type Phrase, phrase, wording } from './i18n/phrase';
export { FailedJobs } from './jobs/failed-jobs';
export { Every, Job, Jobs, Performs } from './jobs/jobs';
export { MailQuotaReached, MailRefused, MailUnconfirmed } from './mail/mail-refused';
export { type Addressee, Outbox } from './mail/outbox';
export { withAnchors } from './markup/anchors';
export { unsafeHtmlOf } from './markup/foreign-markdown';
export { FinishesHtml, Markup } from './markup/markup';
export { EXCERPT_LENGTH, plainText, SPOILER_PLACEHOLDER } from './markup/plain-text';
export { type ReferenceTarget, RefreshesLinks, Resolves } from './markup/references';
export type { MenuItem } from './navigation/menu-item';
export { AddsToMenus, Navigation } from './navigation/navigation';
export { Fetched, OutsideFailure } from './outside/fetched';
export { Outside } from './outside/outside';
export { Page, PageNumber, pageNumberIn } from './pagination/page';
export { pageOfList } from './pagination/page-of-list';
export { Paginator } from './pagination/paginator';
export { Redis } from './redis/redis';
export { Settings } from './settings/settings';
export type { SettingsReader } from './settings/settings-reader';
export { SiteSettings } from './settings/site-settings';
export { DemoFilling } from './site/demo-filling';
export { serve, SiteStarted } from './site/serve';
export { databaseFor, Site } from './site/site';
export { MEGABYTE, megabytesOf } from './storage/megabytes';
export { Storage } from './storage/storage';
export type { Columns } from './tabular/columns';
export { csvDownload, type CsvRow } from './tabular/csv';
export { decode, encodingOf, encodingOfBytes } from './tabular/decode';
export type { Row } from './tabular/row';
export { openTable, type ReadingOptions } from './tabular/table';
export { UnreadableFile } from './tabular/unreadable-file';
export { yesOrNo } from './tabular/yes-or-no';
export { type CountedTerm, Filing, type TermsOf } from './terms/filing';
export { MAX_TERM_LENGTH, TermList } from './terms/term-rules';
export { Term } from './terms/term.entity';
export { Terms } from './terms/terms';
export { differencesBetween, type Passage } from './text/differences';
export { escapeMarkup } from './text/escape-markup';
export { characterCount, firstCharacters, fold, foldedKey, wordsOf } from './text/fold';
export { oneLine, openingOf, shortened } from './text/lines';
export { moneyText, parseMoney } from './text/money';
export { anchorOf, idSlug, slugOf } from './text/slug';
export { sortKeyOf } from './text/sort-key';
export { distinctNames, listOf, listText } from './text/typed-lists';
export {
  ago,
  DAY,
  formatLocalTime,
  fromNow,
  HOUR,
  MINUTE,
  type Month,
  monthAround,
  monthIn,
  parseLocalTime,
  todayIn,
} from './time/local-time';
export { parsePartialDate, type PartialDate, yearOf } from './time/partial-date';
export { type Panel, panel } from './view/panel';
export { Fills, MASTHEAD, Panels, PERSONAL_MASTHEAD, Slot } from './view/panels';
export { keyOfContext, SharedByRole, SharedViews } from './view/shared-views';
