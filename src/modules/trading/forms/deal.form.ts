import { Line, OneOf, Paragraphs } from '../../../framework';
import { type Step, STEPS } from '../entities/deal-message.entity';
import { DEAL_KINDS, type DealKind } from '../entities/deal.entity';

const MAX_MESSAGE_LENGTH = 2000;

export class RequestForm {
  @OneOf(DEAL_KINDS)
  kind: DealKind = 'loan';

  /** For a trade: the requester's copy that they would give. */
  swapCopyId = 0;

  @Paragraphs({ max: MAX_MESSAGE_LENGTH, optional: true })
  body = '';

  /** The offer's, as it was read. */
  @Line({ max: 30, optional: true })
  fingerprint?: string = '';
}

export class MessageForm {
  @Paragraphs({ max: MAX_MESSAGE_LENGTH })
  body = '';
}

export class StepForm {
  @OneOf(STEPS)
  step: Step | '' = '';

  /** For `handOver` and `moveDue`, such as `2027-01-31`. */
  @Line({ max: 30, optional: true })
  dueOn = '';

  /** The deal's, as it was read. */
  @Line({ max: 30, optional: true })
  fingerprint?: string = '';
}
