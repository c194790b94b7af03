// The package's main entry: what most modules need. Rarer names are in the index of each folder here.

export { Allow } from './access/access.guard';
export { found, NotFound, permit, SignInRequired } from './access/denials';
export { type Limit, RateLimits } from './access/rate-limits';
export { Throttle } from './access/throttle';
export { GUEST, hasRole, isGuest, type Role, Viewer } from './access/viewer';
export { NotArchived, PersonalData } from './archive/marks';
export { QueryCache } from './cache/query-cache';
export { Config } from './config/config';
export { Log } from './config/log';
export type { SiteCommand } from './console/command';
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
export { itemView } from './content/item-view';
export { ItemRef } from './content/item-ref';
export { Subjects } from './content/subjects';
export { Database, isDuplicate } from './database/database';
export { ExtendTables } from './database/extend-tables';
export { CreateTables, type TableBuilder, type Tables } from './database/migration';
export { chunked, groupBy, insertMissing } from './database/queries';
export { Checks, type Finding } from './doctor/checks';
export { Events, OnEvent } from './features/events';
export { Extensions } from './features/extensions';
export { Feature } from './features/feature';
export { Starter } from './features/starter-content';
export { formFor, FormState, Submitted } from './forms/form-state';
export { Form, type FormReader } from './forms/form.decorator';
export { Refusal, refuse } from './forms/refusal';
export {
  Between,
  Credential,
  Email,
  Line,
  MAX_TITLE_LENGTH,
  OneOf,
  Paragraphs,
  Password,
  Rule,
  Title,
  WebAddress,
} from './forms/rules';
export { HttpClientError } from './http-client/fetched';
export { HttpClient } from './http-client/http-client';
export { problemsWith } from './http/problem';
export { Document, Download, json, Redirect, redirect, Reply, View, view } from './http/reply';
export { Id, localPath, type QueryValues, withQuery } from './http/request';
export { SearchText } from './http/search-text';
export { AcceptsFile, Upload } from './http/uploads';
export { type Phrase, phrase } from './i18n/phrase';
export { Every, Job, Jobs, Performs } from './jobs/jobs';
export { Outbox } from './mail/outbox';
export { Markup } from './markup/markup';
export { type ReferenceTarget, Resolves } from './markup/references';
export type { MenuItem } from './navigation/menu-item';
export { AddsToMenus } from './navigation/navigation';
export { Page, PageNumber } from './pagination/page';
export { Paginator } from './pagination/paginator';
export { Settings } from './settings/settings';
export { DemoFilling } from './site/demo-filling';
export { Storage } from './storage/storage';
export { Tagging } from './terms/tagging';
export { TermList } from './terms/term-rules';
export { Term } from './terms/term.entity';
export { Terms } from './terms/terms';
export { fold } from './text/fold';
export { idSlug } from './text/slug';
export { ago, DAY, fromNow, HOUR, MINUTE } from './time/local-time';
export { type Panel, panel } from './view/panel';
export { Fills, Panels } from './view/panels';
export { MASTHEAD, Slot } from './view/slot';
export { Shared } from './view/shared-views';
