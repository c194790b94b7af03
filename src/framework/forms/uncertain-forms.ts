import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { LRUCache } from 'lru-cache';
import { CommitReceipts, UncertainCommit } from '../database/commit-receipts';
import { fieldOf, fieldsOf, isApi, isWrite } from '../http/request';
import { phrase } from '../i18n/phrase';
import { fingerprintOf } from './double-clicks';
import { Refusal } from './refusal';

/** A form that may or may not have been saved can be sent again, and is saved once. */
@Injectable()
export class UncertainForms {
  /** For a reload, which sends the form as it first was. */
  private readonly receiptsByForm = new LRUCache<string, string>({ max: 1000 });

  constructor(private readonly receipts: CommitReceipts) {}

  async unlessSaved<Result>(request: Request, act: () => Promise<Result>): Promise<Result> {
    if (!isWrite(request) || isApi(request)) return act();
    const remembered = this.receiptsByForm.size > 0 && this.receiptsByForm.get(fingerprintOf(request));
    const receipt = remembered || fieldOf(request, '_receipt');
    if (receipt && (await this.receipts.exists(receipt)))
      throw new Refusal(phrase('This was saved the first time, so it was not saved again.'), { status: 409 });
    try {
      return await act();
    } catch (error) {
      if (error instanceof UncertainCommit) {
        this.receiptsByForm.set(fingerprintOf(request), error.receipt);
        // The error page offers the form again, with all its fields.
        fieldsOf(request)._receipt = error.receipt;
      }
      throw error;
    }
  }
}
