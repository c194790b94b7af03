export { differencesBetween, type Passage } from './differences';
export { escapeMarkup } from './escape-markup';
export { characterCount, firstCharacters, foldedKey, wordsOf } from './fold';
export { oneLine, openingOf, shortened } from './lines';
export { moneyText, parseMoney } from './money';
export { anchorOf, slugOf } from './slug';
export { sortKeyOf } from './sort-key';
export { distinctNames, listOf, listText } from './typed-lists';
