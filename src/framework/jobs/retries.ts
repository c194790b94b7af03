/** Thrown by a job that has to wait. It uses up none of its attempts. */
export class RetryLater extends Error {
  constructor(
    message: string,
    readonly minutes: number,
  ) {
    super(message);
  }
}

/** Thrown by a job that another attempt would not help. It is listed as failed, and is no fault of the server. */
export class GiveUp extends Error {}
