export { withAnchors } from './anchors';
export { unsafeHtmlOf } from './foreign-markdown';
export { FinishesHtml } from './markup';
export { EXCERPT_LENGTH, plainText, SPOILER_PLACEHOLDER } from './plain-text';
export { RefreshesLinks } from './references';
