import { formFor, Line, phrase, Rule } from '../../../src/framework';
import { readForm } from '../../../src/framework/forms';
import { writeSeen } from '../../../src/framework/forms/seen-values';

class ShelfForm {
  notes = '';
  hours = 0;
  limit = 100;
  isPublic = false;
  tags = [];
}
Line({ max: 100, optional: true })(ShelfForm.prototype, 'notes');
Rule(phrase('Too many.'), (hours, form) => hours <= form.limit)(ShelfForm.prototype, 'hours');

const SHOWN = { notes: 'Old', hours: 1, limit: 100, isPublic: true, tags: ['a', 'b'] };

async function send(typed, current, seen = formFor(ShelfForm, SHOWN).seen) {
  const form = await readForm(ShelfForm, { ...SHOWN, ...typed, _seen: writeSeen(seen) });
  await form.mergeWith({ ...SHOWN, ...current });
  return form;
}

it('keeps what was saved meanwhile in the fields that the sender left alone', async () => {
  const form = await send(
    { notes: 'Mine', tags: ['b', 'c'] },
    { hours: 9, isPublic: false, tags: ['a', 'd'] },
  );
  expect({ ...form.values }).toEqual({
    notes: 'Mine',
    hours: 9,
    limit: 100,
    isPublic: false,
    tags: ['d', 'c'],
  });
});

it('shows the other value where both changed a field, and takes the form at the second try', async () => {
  const first = await send({ notes: 'Mine' }, { notes: 'Theirs' });
  expect([first.status, first.shown.notes, first.errors.get('notes').values]).toEqual([
    409,
    'Mine',
    { value: 'Theirs' },
  ]);
  expect((await send({ notes: 'Mine' }, { notes: 'Theirs' }, first.seen)).values.notes).toBe('Mine');
});

it('checks the merged values against the rules again', async () => {
  const form = await send({ hours: 50 }, { limit: 10 });
  expect([form.status, [...form.errors.keys()]]).toEqual([422, ['hours']]);
});
