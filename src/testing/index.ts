export { Answer } from './answer';
export { ApiClient, apiFor } from './api-client';
export type { SentMail } from './sent-mail';
export { PASSWORD, type SignedIn, TestSite, type TestSiteOptions } from './test-site';
export { useFreshSite, useSite } from './use-site';
export { type Fields, Visitor } from './visitor';
