export { MEGABYTE, megabytesOf } from './megabytes';
