export { formatLocalTime, type Month, monthAround, monthIn, parseLocalTime, todayIn } from './local-time';
export { parsePartialDate, type PartialDate, yearOf } from './partial-date';
