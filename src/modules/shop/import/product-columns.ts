import type { Columns, Row } from '../../../framework/tabular';

const optionNames = (number: number): string[] => [
  `option${number} value`,
  `attribute ${number} value(s)`,
  `attribut ${number} wert(e)`,
  `valeur(s) de l'attribut ${number}`,
  `valor(es) del atributo ${number}`,
  `valore dell'attributo ${number}`,
];

/** Our own headings, Shopify's old and new ones, and WooCommerce's, which are in the language of its site. */
export const COLUMNS = {
  title: {
    names: [
      'name',
      'product',
      'title',
      'product name',
      'item',
      'artikel',
      'produkt',
      'produit',
      'producto',
      'nom',
      'nombre',
      'nome',
    ],
  },
  variants: {
    names: ['variant', 'variants', 'size', 'sizes', 'option', 'variante', 'größe', 'taille', 'talla'],
  },
  price: {
    names: [
      'price',
      'regular price',
      'variant price',
      'unit price',
      'preis',
      'prix',
      'precio',
      'regulärer preis',
      'tarif régulier',
      'precio normal',
      'prezzo di listino',
    ],
    kind: 'money',
  },
  salePrice: {
    names: ['sale price', 'angebotspreis', 'tarif promo', 'precio rebajado', 'prezzo in offerta'],
    kind: 'money',
  },
  saleStart: {
    names: [
      'date sale price starts',
      'datum, an dem angebotspreis beginnt',
      'date de début de promo',
      'día en que empieza el precio rebajado',
      'data di partenza del prezzo in saldo',
    ],
    kind: 'date',
  },
  saleEnd: {
    names: [
      'date sale price ends',
      'datum, an dem angebotspreis endet',
      'date de fin de promo',
      'día en que termina el precio rebajado',
      "data in cui termina l'offerta",
    ],
    kind: 'date',
  },
  stock: {
    names: [
      'stock',
      'quantity',
      'qty',
      'inventory',
      'variant inventory qty',
      'inventory quantity',
      'stock quantity',
      'bestand',
      'lagerbestand',
      'lager',
      'inventario',
      'existencias',
      'magazzino',
    ],
  },
  inStock: {
    names: ['in stock', 'stock status', 'vorrätig', 'auf lager', 'en stock', 'en inventario', 'existencias'],
  },
  tracker: { names: ['variant inventory tracker', 'inventory tracker'] },
  categories: {
    names: [
      'categories',
      'category',
      'kategorie',
      'kategorien',
      'catégorie',
      'catégories',
      'categoría',
      'categorías',
      'categorie',
      'product category',
    ],
  },
  body: { names: ['description', 'body (html)', 'beschreibung', 'descripción', 'descrizione'] },
  summary: {
    names: [
      'short description',
      'kurzbeschreibung',
      'description courte',
      'descripción corta',
      'breve descrizione',
    ],
  },
  isShipped: { names: ['shipped', 'needs shipping', 'requires shipping', 'variant requires shipping'] },
  isPublished: {
    names: [
      'published',
      'published on online store',
      'active',
      'veröffentlicht',
      'publié',
      'publicado',
      'pubblicato',
    ],
  },
  status: { names: ['status'] },
  visibility: {
    names: [
      'visibility in catalog',
      'visibility in catalogue',
      'visibility',
      'visible',
      'sichtbarkeit im katalog',
      'katalogsichtbarkeit',
      'visibilité dans le catalogue',
      'visibilidad en el catálogo',
      'visibilità nel catalogo',
    ],
  },
  type: { names: ['type', 'custom product type', 'typ', 'tipo'] },
  handle: { names: ['handle', 'url handle'] },
  id: { names: ['id'] },
  sku: { names: ['sku', 'artikelnummer', 'ugs', 'cod'] },
  parent: { names: ['parent', 'übergeordnetes produkt', 'superior', 'genitore'] },
  option1: { names: optionNames(1) },
  option2: { names: optionNames(2) },
  option3: { names: optionNames(3) },
  option4: { names: optionNames(4) },
  option5: { names: optionNames(5) },
} satisfies Columns;

export type ProductColumn = keyof typeof COLUMNS;
export type FileRow = Row<ProductColumn>;

const OPTIONS = ['option1', 'option2', 'option3', 'option4', 'option5'] as const;

/** The name that a shop's export gives a variant, such as `Red / L`. */
export function optionsOf(row: FileRow): string {
  return OPTIONS.map((key) => row.verbatim(key))
    .filter(Boolean)
    .join(' / ');
}
