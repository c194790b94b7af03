export { loadConfig } from './config';
export { createLog } from './log';
export { codeOf, messageOf, OperatorError } from './operator-error';
export { packagePath } from './package-path';
export { Secret } from './secret';
