import { Injectable } from '@nestjs/common';
import {
  type Byline,
  Config,
  type Content,
  type ContentRef,
  ContentRegistry,
  type ContentType,
  found,
  groupBy,
  phrase,
  Refusal,
  type Viewer,
} from '../../framework';
import { itemOf } from '../../framework/content';
import { differencesBetween, type Passage } from '../../framework/text';
import { bylineOf, linkingPartsOf, MemberContent, ProfileEdits } from '../auth';
import { HeldEdits, type ModerationStatus, type Writing, WritingType } from '../writing';
import { digestOf } from './digest';
import { keyOfItem, type Seen } from './forms/moderation.form';
import { outsideLinksIn } from './outside-links';
import { Reports } from './reports.service';

const LINKS_SHOWN = 10;

interface Decidable extends Content {
  /** Only a writing has one, and a profile while a change to it waits. */
  standing?: ModerationStatus;
  /** An edit that waits, while the item itself is shown. */
  edit?: { title?: string };
  /** What that edit changes, or what this version of another item does. */
  passages?: Passage[];
}

export interface QueueEntry extends Decidable {
  key: string;
  /** Goes back with a verdict, which then applies only to this text. */
  digest: string;
  label: string;
  links: string[];
  moreLinks: number;
  reports: { author: Byline | null; reason: string; createdAt: Date }[];
}

/** What a moderator needs in order to decide on each item of the queue. */
@Injectable()
export class QueuePresenter {
  constructor(
    private readonly config: Config,
    private readonly registry: ContentRegistry,
    private readonly reports: Reports,
    private readonly profiles: MemberContent,
    private readonly profileEdits: ProfileEdits,
    private readonly heldEdits: HeldEdits,
  ) {}

  async present(viewer: Viewer, refs: ContentRef[]): Promise<QueueEntry[]> {
    const entries = new Map<string, QueueEntry>();
    for (const [name, group] of groupBy(refs, (ref) => ref.type)) {
      const type = found(this.registry.typeNamed(name));
      const ids = group.map(({ id }) => id);
      const items = await type.whole(type.visibleTo(viewer)).andWhereInIds(ids).getMany();
      const decidables =
        type instanceof WritingType
          ? await this.writings(type as WritingType, items as Writing[], ids)
          : await this.others(type, items, ids);
      for (const item of decidables) entries.set(keyOfItem(item), this.entryOf(type, item));
    }
    for (const { author, reason, createdAt, ...report } of await this.reports.openAbout(refs)) {
      const entry = entries.get(keyOfItem(itemOf(report)));
      entry?.reports.push({ author: bylineOf(author), reason, createdAt });
    }
    return refs.flatMap((ref) => entries.get(keyOfItem(ref)) ?? []);
  }

  /** Keeps a verdict from letting through a text that was written after the moderator had looked. */
  async requireUnchanged(viewer: Viewer, seen: Seen): Promise<void> {
    if (!seen.digest) return;
    const [now] = await this.present(viewer, [seen]);
    if (!now || now.digest === seen.digest) return;
    const reason = phrase('“{title}” has changed since you saw it. Look at it again.', { title: now.title });
    throw new Refusal(reason, { status: 409 });
  }

  private async writings(type: WritingType, items: Writing[], ids: number[]): Promise<Decidable[]> {
    const edits = await this.heldEdits.about(type, ids);
    const formerBodies = await type.formerBodiesOf?.(items);
    return items.map((item) => {
      const content = { ...type.contentOf(item), standing: item.standing };
      const former = formerBodies?.get(item.id);
      if (former !== undefined) return { ...content, passages: differencesBetween(former, item.body) };
      const held = edits.find(({ itemId }) => itemId === item.id);
      if (!held || item.standing !== 'shown') return content;
      const passages = differencesBetween(held.formerBody, held.body);
      return {
        ...content,
        date: held.createdAt,
        html: held.html,
        edit: { title: held.fields.title },
        passages,
      };
    });
  }

  private async others(type: ContentType, items: { id: number }[], ids: number[]): Promise<Decidable[]> {
    const profiles = type.name === this.profiles.name ? await this.profileEdits.heldOf(ids) : [];
    return items.map((item) => {
      const content = type.contentOf(item);
      const held = profiles.find(({ memberId }) => memberId === item.id);
      if (!held) return content;
      return { ...content, standing: 'pending', summary: held.bioExcerpt, html: linkingPartsOf(held) };
    });
  }

  private entryOf({ label }: ContentType, item: Decidable): QueueEntry {
    const links = outsideLinksIn(item.html ?? '', this.config.baseUrl);
    return {
      ...item,
      key: keyOfItem(item),
      digest: digestOf({ ...item, title: item.edit?.title ?? item.title }),
      label,
      links: links.slice(0, LINKS_SHOWN),
      moreLinks: Math.max(0, links.length - LINKS_SHOWN),
      reports: [],
    };
  }
}
