/** The fields of a GeoTIFF that place it on the earth, in the order of their tags. */
export const GEO_TAGS = [
  'pixelScale',
  'tiePoints',
  'transformation',
  'geoKeys',
  'geoNumbers',
  'geoText',
] as const;

export type GeoTag = (typeof GEO_TAGS)[number];

/** Each field's values; for text, its bytes. */
export type GeoPosition = Partial<Record<GeoTag, number[]>>;
