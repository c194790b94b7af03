import { Injectable } from '@nestjs/common';
import {
  type ContentRef,
  ContentRegistry,
  Database,
  Events,
  type Phrase,
  phrase,
  Refusal,
  type Viewer,
} from '../../framework';
import { wording } from '../../framework/i18n';
import { type AuditAction, StaffActed } from '../auth';
import { type ModerationStatus, type Writing, Writings, WritingType } from '../writing';
import { EditVerdicts } from './edit-verdicts.service';
import { type QueueForm, type Seen, selectionOf } from './forms/moderation.form';
import { Hidings } from './hidings.service';
import { Approving } from './moderation.events';
import { ProfileVerdicts } from './profile-verdicts.service';
import { QueuePresenter } from './queue.presenter';
import { Reports } from './reports.service';

/** How a verdict reads in the log and to the author, for each standing that it applies to. */
type Wording = Partial<Record<ModerationStatus, { logged: string; told: string }>>;

const APPROVAL: Wording = {
  pending: {
    logged: wording('approved “{title}”'),
    told: wording('A moderator approved what you wrote: “{title}”.'),
  },
};
const HIDING: Wording = {
  pending: {
    logged: wording('rejected “{title}”'),
    told: wording('A moderator rejected what you wrote: “{title}”.'),
  },
  shown: { logged: wording('hid “{title}”'), told: wording('A moderator hid what you wrote: “{title}”.') },
};
const RESTORAL: Wording = {
  hidden: {
    logged: wording('restored “{title}”'),
    told: wording('A moderator restored what you wrote: “{title}”.'),
  },
};

/** What moderators decide about items. Each verb says whether it changed anything: a colleague may have been first. */
@Injectable()
export class Verdicts {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly registry: ContentRegistry,
    private readonly writings: Writings,
    private readonly reports: Reports,
    private readonly hidings: Hidings,
    private readonly edits: EditVerdicts,
    private readonly profiles: ProfileVerdicts,
    private readonly queue: QueuePresenter,
  ) {}

  /**
   * Shows an item that waits, and finds nothing in its reports; or applies an edit, and leaves them open. It never
   * undoes a colleague's hiding, and throws `EditsClash` rather than undo a later edit, unless that gave `overVersion`.
   */
  approve(by: Viewer, ref: Seen, overVersion?: number): Promise<boolean> {
    const show = async (type: WritingType): Promise<void> => {
      await this.events.announce(new Approving(ref, overVersion));
      await this.writings.setStanding(type, [ref.id], 'shown');
      await this.reports.close(ref);
    };
    return this.database.atomically(async () => {
      await this.lock(ref);
      await this.queue.requireUnchanged(by, ref);
      return (
        (await this.move(by, ref, APPROVAL, show)) ||
        (await this.edits.approve(by, ref, overVersion)) ||
        (await this.profiles.approve(by, ref)) ||
        this.dismiss(by, ref)
      );
    });
  }

  hide(by: Viewer, ref: ContentRef, reason: string): Promise<boolean> {
    return this.database.atomically(async () => {
      if (await this.profiles.reject(by, ref, reason)) return true;
      if (!this.writingTypeOf(ref)) throw new Refusal(await this.whyNotHidden(by, ref));
      return (
        (await this.move(by, ref, HIDING, (type) => this.hidings.hide(type, ref.id), reason)) ||
        this.dismiss(by, ref)
      );
    });
  }

  /** Gives the item the standing that it had, so one that waited goes on waiting. */
  restore(by: Viewer, ref: ContentRef): Promise<boolean> {
    return this.database.atomically(() =>
      this.move(by, ref, RESTORAL, (type) => this.hidings.undo(type, ref.id)),
    );
  }

  dismiss(by: Viewer, ref: Seen): Promise<boolean> {
    return this.database.atomically(async () => {
      await this.queue.requireUnchanged(by, ref);
      const { title, path } = await this.registry.find(by, ref);
      if (!(await this.reports.close(ref))) return false;
      const what = phrase('dismissed the reports of “{title}”', { title });
      await this.events.announce(new StaffActed(by, { what, path }));
      return true;
    });
  }

  /** Gives the number of items that it changed. One that has gone since the page was shown is passed over. */
  decideAll(by: Viewer, form: QueueForm): Promise<number> {
    return this.database.atomically(async () => {
      let count = 0;
      for (const ref of selectionOf(form)) {
        if (!(await this.registry.typeNamed(ref.type)?.isVisible(by, ref.id))) continue;
        if (await this.decide(by, ref, form)) count++;
      }
      return count;
    });
  }

  /** Of an item that is in the queue only for its edit, "hide or reject" rejects that. */
  private async decide(by: Viewer, ref: Seen, { decision, reason }: QueueForm): Promise<boolean> {
    if (decision !== 'hide') return this[decision](by, ref);
    const isReported = (await this.reports.openAbout([ref])).length > 0;
    return (!isReported && (await this.edits.reject(by, ref, reason))) || this.hide(by, ref, reason);
  }

  private async move(
    by: Viewer,
    ref: ContentRef,
    wording: Wording,
    change: (type: WritingType) => Promise<unknown>,
    reason?: string,
  ): Promise<boolean> {
    const type = this.writingTypeOf(ref);
    if (!type) return false;
    await this.lock(ref);
    const item = await type.find(by, ref.id);
    const words = wording[item.standing];
    if (!words) return false;
    await change(type);
    const { title, path } = type.describe(item);
    const action: AuditAction = {
      what: phrase(words.logged, { title }),
      path,
      reason,
      tell: { memberId: item.authorId, message: phrase(words.told, { title }) },
    };
    await this.events.announce(new StaffActed(by, action));
    return true;
  }

  private async lock(ref: ContentRef): Promise<void> {
    const type = this.writingTypeOf(ref);
    if (type) await this.database.lock(type.items.target as new () => Writing, ref.id);
  }

  private writingTypeOf({ type: name }: ContentRef): WritingType | undefined {
    const type = this.registry.typeNamed(name);
    return type instanceof WritingType ? (type as WritingType) : undefined;
  }

  private async whyNotHidden(by: Viewer, ref: ContentRef): Promise<Phrase> {
    const { title } = await this.registry.find(by, ref);
    return phrase('“{title}” cannot be hidden. Deal with it on its own page, then dismiss its reports.', {
      title,
    });
  }
}
