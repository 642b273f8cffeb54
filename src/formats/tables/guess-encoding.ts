const WESTERN = 'windows-1252';
const MOST_WORDS = 1000;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
/** A wrong code page gives undefined and private letters, and half-width kana. */
const GARBLED = /[\ufffd\p{Co}\uff61-\uff9f]/u;
/** What spreadsheets write outside Western Europe, by the name that the detector gives it. */
const CODE_PAGES: Record<string, string> = {
  GB18030: 'gb18030',
  Big5: 'big5',
  Shift_JIS: 'shift_jis',
  'EUC-KR': 'euc-kr',
  'windows-1251': 'windows-1251',
  'windows-1253': 'windows-1253',
  'ISO-8859-7': 'windows-1253',
};
/**
 * A table has too little text for the detector's statistics alone, so the shape of the bytes narrows
 * its choice first: words of an alphabet, capitalised or in capitals; Hangul; common Chinese.
 */
const SHAPES: [word: RegExp, encodings: string[]][] = [
  [/^([\xa1-\xdf]?[\xb3\xb8\xba\xbf\xdc-\xff]+|[\xc0-\xdf]+)$/, ['windows-1251', 'windows-1253']],
  [/^([\xb0-\xc8][\xa1-\xfe])+$/, ['euc-kr', 'gb18030']],
  [/^([\xa1\xa3\xb0-\xf7][\xa1-\xfe])+$/, ['gb18030']],
];
const MOST = 0.9;
/** As jamo: no doubled initial, no yae or we, and no final but g, n, l, m, b or ng. */
const USUAL_SYLLABLE =
  /^[^\u1101\u1104\u1108\u110a\u110d][^\u1164\u116b\u1170][\u11a8\u11ab\u11af\u11b7\u11b8\u11bc]?$/;
const USUAL_SHARE = 0.8;
/** The detector gives this confidence to any code page in which the bytes are merely legal. */
const NO_EVIDENCE = 10;

/** The likeliest encoding of text that is not valid UTF-8. `utf-8` means that most of it is. */
export async function guessEncoding(sample: Uint8Array): Promise<string> {
  const raw = Array.from(sample, (byte) => String.fromCharCode(byte)).join('');
  const highBytes = (text: string): number => text.replace(/[^\x80-\xff]/g, '').length;
  if (highBytes(raw.replace(UTF8_SEQUENCE, '')) < highBytes(raw) / 4) return 'utf-8';
  // Western words have an accent here and there; other scripts are high bytes throughout.
  if (!/[\x80-\xff]{3}|(?<![a-z])[\xb0-\xf7][\xa1-\xfe](?![a-z])/i.test(raw)) return WESTERN;

  const words = raw.match(/[\x80-\xff][@-~\x80-\xff]*/g)?.slice(0, MOST_WORDS) ?? [];
  const bytes = Uint8Array.from(words.join(' '), (letter) => letter.charCodeAt(0));
  const { analyse } = await import('chardet');
  const ranked = analyse(bytes).filter(({ name }) => name in CODE_PAGES);
  const fits = (shape: RegExp): boolean =>
    words.filter((word) => shape.test(word)).length >= MOST * words.length;
  const [, shaped] = SHAPES.find(([shape]) => fits(shape)) ?? [];
  if (shaped?.includes('euc-kr')) return isKorean(bytes) ? 'euc-kr' : 'gb18030';
  const best = ranked.find(({ name, confidence }) =>
    shaped
      ? confidence > NO_EVIDENCE && shaped.includes(CODE_PAGES[name])
      : !GARBLED.test(new TextDecoder(CODE_PAGES[name]).decode(bytes)),
  );
  return best ? CODE_PAGES[best.name] : (shaped?.[0] ?? WESTERN);
}

/**
 * Common Chinese letters have the same bytes as Hangul syllables, but as syllables they come out at
 * random: half have a doubled first consonant or a rare last one, which few do in Korean names.
 */
function isKorean(bytes: Uint8Array): boolean {
  const syllables = new TextDecoder('euc-kr').decode(bytes).match(/[가-힣]/g) ?? [];
  const usual = syllables.filter((syllable) => USUAL_SYLLABLE.test(syllable.normalize('NFD')));
  return usual.length >= USUAL_SHARE * syllables.length;
}
