import { IncomingMessage, ServerResponse } from 'node:http';
import type { Express } from 'express';

/**
 * What one server makes its requests and responses from. Express gives each of them a new prototype, after which V8
 * reads their every property the slow way. These have that prototype from the start.
 */
export class MessageClasses {
  readonly IncomingMessage: typeof IncomingMessage = class extends IncomingMessage {};
  readonly ServerResponse: typeof ServerResponse = class<
    Request extends IncomingMessage,
  > extends ServerResponse<Request> {};

  fitTo(express: Express): void {
    Object.assign(express, {
      request: Object.setPrototypeOf(this.IncomingMessage.prototype, express.request) as object,
      response: Object.setPrototypeOf(this.ServerResponse.prototype, express.response) as object,
    });
  }
}
