export { COUNTRIES } from './countries';
export { languageChosenIn, languageCookie } from './language-cookie';
export { english, type Locale } from './locale';
export { wording } from './phrase';
