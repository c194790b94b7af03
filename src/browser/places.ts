import { createMap, frame } from './map/map';
import { addPin, labelPin, pointOf } from './map/pin';
import { create, find } from './parts/dom';

const section = find(document, '#places', HTMLElement);
const rows = [...section.querySelectorAll<HTMLElement>('.places > li')];
const map = createMap(find(section, '.map', HTMLElement));
frame(map, rows.map(pointOf));

rows.forEach((row, index) => {
  const { name = '' } = row.dataset;
  // Given a string, Leaflet would take it for HTML.
  const pin = addPin(map, pointOf(row)).bindPopup(create('strong', {}, name), { closeButton: false });
  labelPin(pin, index + 1, name);

  const onclick = (): void => {
    map.getContainer().scrollIntoView({ block: 'nearest' });
    frame(map, [pointOf(row)]);
    pin.openPopup();
  };
  find(row, 'strong', HTMLElement).replaceChildren(create('button', { type: 'button', onclick }, name));
});
