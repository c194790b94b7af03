export { FailedJobs } from './failed-jobs';
