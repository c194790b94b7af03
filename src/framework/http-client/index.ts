export { Fetched } from './fetched';
