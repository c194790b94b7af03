export { RateLimited } from './rate-limits';
export { ROLES, viewerOf } from './viewer';
