import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants';
import type { Route } from '../../../src/framework/http/routes';
import { traitsOf } from '../../../src/framework/forms/rules';
import type { Answer } from '../../support/answer';
import { png } from '../../support/images';
import { disqusExport, ghostExport, item, thread, wxr } from '../../support/moving-in';
import { opmlOf } from '../../support/news';
import type { Visitor } from '../../support/visitor';
import { formsIn, type Sighting } from './explorer';
import { validValueOf } from './valid-values';

export interface Field {
  name: string;
  /** `fixed` is one that nobody types into: a choice, a box, an id. */
  kind: 'text' | 'fixed' | 'hidden' | 'file';
  value?: unknown;
  isRequired?: boolean;
}

/** One place where a form can be sent. */
export interface Target {
  visitor: Visitor;
  takesJson?: boolean;
  /** It is opened anew for each submission. */
  worksOnce?: boolean;
  /** Gives nothing once the form is gone. */
  open(): Promise<Field[] | undefined>;
  send(values: Record<string, unknown>): Promise<Answer>;
}

export interface Scene {
  visitor: Visitor;
  /** For the parameter in the route's path. */
  id?: string | number;
  address?: string;
  /** Where the form is shown, if its fields are to be read there. */
  page?: string;
  /** The valid values that cannot be guessed. */
  values?: object;
}

export type Scenes = [route: string, set: () => Scene | Promise<Scene>][];

const FILES_TO_IMPORT = {
  opml: opmlOf('<outline text="News" xmlUrl="https://news.example/listed"/>'),
  wordpress: wxr('old.example', item(1)),
  ghost: ghostExport({ posts: [{ id: 'a', title: 'A post', html: '<p>Text</p>' }] }),
  disqus: disqusExport(thread(1, 'https://old.example/a')),
};

export const filledIn = (fields: Field[]) =>
  Object.fromEntries(
    fields.map(({ name, value, isRequired }) => [name, value || (validValueOf(name, isRequired) ?? value)]),
  );

const pairsOf = (values: object) =>
  Object.entries(values).flatMap(([name, value]) => [value ?? []].flat().map((each) => [name, String(each)]));

// A lone surrogate goes as the bytes that a careless program would send.
const encoded = (values: object) =>
  new URLSearchParams(pairsOf(values)).toString().replaceAll('lone-surrogate', '%ED%A0%80%FF%');

async function sendWithFile(visitor: Visitor, action: string, { file, ...values }: Record<string, unknown>) {
  const content = action.includes('import')
    ? (FILES_TO_IMPORT[action.split('/').at(-2)] ?? 'Title,Email\nTetris,reader@example.org\n')
    : (await png()).content;
  const data = new FormData();
  for (const [name, value] of pairsOf(values)) data.append(name, value);
  for (const name of [file ?? []].flat()) data.append('file', new Blob([content]), `${name}.png`);
  const message = new Response(data);
  const body = Buffer.from(await message.arrayBuffer());
  return visitor.request('post', action, { 'content-type': message.headers.get('content-type') }, (request) =>
    request.send(body),
  );
}

const post = (visitor: Visitor, action: string, values: object) =>
  visitor.request('post', action, {}, (request) => request.type('form').send(encoded(values)));

function fieldsOf({ $ }: Answer, position: number) {
  const form = $('form').eq(position);
  const controls = form.find('[name]').add(`[form="${form.attr('id')}"][name]`);
  const fields = new Map<string, Field>();
  for (const { tagName, attribs } of controls.toArray()) {
    const { name, type = tagName } = attribs;
    if (name === '_once' || name === '_intent' || fields.has(name)) continue;
    const group = controls.filter(`[name="${name}"]`);
    const isRequired = 'required' in attribs;
    const chosen = group
      .filter(':checked')
      .map((_, box) => box.attribs.value)
      .toArray();
    const options = group
      .find('option')
      .map((_, option) => option.attribs.value)
      .toArray();
    if (type === 'file') fields.set(name, { name, kind: 'file', value: 'plain' });
    else if (type === 'hidden') fields.set(name, { name, kind: 'hidden', value: attribs.value });
    else if (type === 'submit') fields.set(name, { name, kind: 'fixed', value: attribs.value });
    // An earlier image cannot be chosen together with a file.
    else if (name === 'imageId' && fields.has('file')) fields.set(name, { name, kind: 'fixed', value: '' });
    else if (type === 'select') fields.set(name, { name, kind: 'fixed', value: group.val() || options[1] });
    else if (type !== 'checkbox' && type !== 'radio')
      fields.set(name, { name, kind: 'text', value: group.val(), isRequired });
    else {
      const isSwitch = type === 'checkbox' && group.length === 1 && attribs.value === '1';
      const value = chosen.length > 0 || isSwitch ? chosen : group.last().attr('value');
      fields.set(name, { name, kind: 'fixed', value });
    }
  }
  return [...fields.values()];
}

export function onPage({
  visitor,
  page,
  method,
  action,
  names,
}: Omit<Sighting, 'names'> & { names?: string }): Target {
  return {
    visitor,
    async open() {
      const answer = await this.visitor.get(page);
      const form = formsIn(answer.body, page).find(
        (each) => each.action === action && each.names === (names ?? each.names),
      );
      return form && fieldsOf(answer, form.position);
    },
    send(values) {
      if (method === 'get') return this.visitor.get(`${action.split('?')[0]}?${encoded(values)}`);
      return (names?.split(',').includes('file') ? sendWithFile : post)(this.visitor, action, values);
    },
  };
}

/** For a form that only a script sends, or that no page showed. Its fields are those of the action's form class. */
export function behindRoute(route: Route, visitor: Visitor, address: string): Target {
  const parameters = Reflect.getMetadata(
    ROUTE_ARGS_METADATA,
    route.controller.constructor,
    route.name.split('.')[1],
  );
  const Form = Object.values<{ data? }>(parameters ?? {}).find(({ data }) => data?.form)?.data.form ?? Object;
  const form = new Form();
  return {
    visitor,
    open: async () =>
      Object.entries(form).map(([name, value]) => {
        const { isRequired, choices, max } = traitsOf(form, name);
        return { name, isRequired, value: value || choices?.at(-1), kind: max ? 'text' : 'fixed' };
      }),
    send(values) {
      return this.visitor.post(address, values);
    },
  };
}

/** PayPal's notifications name an order in one of two places. */
export function asNotification(visitor: Visitor, address: string): Target {
  return {
    visitor,
    takesJson: true,
    open: async () => ['id', 'order_id'].map((name) => ({ name, kind: 'text' })),
    send: ({ id, order_id }) =>
      visitor.request('post', address, {}, (request) =>
        request.send({ resource: { id, supplementary_data: { related_ids: { order_id } } } }),
      ),
  };
}

/** Sets its scene before each submission, so that no value is turned away for what an earlier one used up. */
export function staged(set: () => Scene | Promise<Scene>, targetIn: (scene: Scene) => Target): Target {
  let target: Target;
  return {
    worksOnce: true,
    get visitor() {
      return target.visitor;
    },
    get takesJson() {
      return target.takesJson;
    },
    async open() {
      const scene = await set();
      target = targetIn(scene);
      const fields = await target.open();
      return fields.map((field) => ({ ...field, value: scene.values?.[field.name] ?? field.value }));
    },
    send: (values) => target.send(values),
  };
}

export function inApi(method: string, schema, visitor: Visitor, address: string): Target {
  return {
    visitor,
    takesJson: true,
    open: async () =>
      Object.entries<{ type; enum? }>(schema?.properties ?? {}).map(([name, property]) => ({
        name,
        kind: property.type === 'string' && !property.enum ? 'text' : 'fixed',
        value: name === 'status' && address.includes('posts') ? 'published' : property.enum?.find(Boolean),
        isRequired: schema.required?.includes(name),
      })),
    send(values) {
      const typed = Object.entries(values).map(([name, value]) => {
        const type = typeof value === 'string' && schema.properties[name]?.type;
        if (type === 'array') return [name, [value]];
        return [name, type === 'integer' && /^\d+$/.test(value as string) ? Number(value) : value];
      });
      return visitor.request(method, address, {}, (request) =>
        request.type('json').send(JSON.stringify(Object.fromEntries(typed))),
      );
    },
  };
}
