import * as L from 'leaflet';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';

type World = Topology<{ land: GeometryCollection; countries: GeometryCollection }>;

const COPIES = [-360, 0, 360];

export async function drawOutline(map: L.Map, address: string): Promise<void> {
  const { default: world } = (await import(address)) as { default: World };
  const coasts = feature(world, world.objects.land)
    .features.flatMap(({ geometry }) => (geometry.type === 'MultiPolygon' ? geometry.coordinates.flat() : []))
    .map((ring) => closed(unbroken(ring)));
  const borders = mesh(world, world.objects.countries, (a, b) => a !== b).coordinates.map(unbroken);
  const options = { interactive: false, renderer: L.svg({ padding: 0.5 }) };
  for (const shift of COPIES) {
    const shifted = (lines: L.LatLngTuple[][]): L.LatLngTuple[][] =>
      lines.map((line) => line.map(([lat, lng]) => [lat, lng + shift]));
    L.polygon(shifted(coasts), { ...options, className: 'map__land', stroke: false }).addTo(map);
    L.polyline(shifted(borders), { ...options, className: 'map__borders' }).addTo(map);
  }
}

/** The data steps from 180 to -180 at the date line, which a flat map would draw as a line around the world. */
function unbroken(line: number[][]): L.LatLngTuple[] {
  let last = line[0]?.[0] ?? 0;
  return line.map(([lng = 0, lat = 0]) => {
    last = lng + 360 * Math.round((last - lng) / 360);
    return [lat, last];
  });
}

/** Antarctica's coast ends a whole turn from where it began, and is closed by way of the pole. */
function closed(ring: L.LatLngTuple[]): L.LatLngTuple[] {
  const [start, end] = [ring[0]?.[1] ?? 0, ring.at(-1)?.[1] ?? 0];
  return Math.abs(end - start) < 180 ? ring : [...ring, [-90, end], [-90, start]];
}
