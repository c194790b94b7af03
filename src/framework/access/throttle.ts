import { Reflector } from '@nestjs/core';
import type { Limit } from './rate-limits';
import type { Viewer } from './viewer';

/** Limits how often one member, or one address, may use the route. A form that is sent back does not count. */
export const Throttle = Reflector.createDecorator<(viewer: Viewer) => Limit | undefined>();
