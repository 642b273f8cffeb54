import { InputError } from '../../../fpca/errors.ts';
import { damaged } from '../../refusals.ts';
import type { ZipEntry } from '../../zip.ts';
import { timeFormatOf, type TimeFormat } from './times.ts';
import { createRichText, walkXml } from './xml.ts';

export interface Worksheet {
  name: string;
  isHidden: boolean;
  part: ZipEntry;
}

/** What the sheets of a workbook share. */
export interface Workbook {
  /** Without those that hold only a chart. */
  sheets: Worksheet[];
  strings: string[];
  /** By the index of a cell's style. */
  timeFormats: (TimeFormat | undefined)[];
  from1904: boolean;
}

interface Relation {
  id?: string;
  /** The last word of its type, which is the same in strict and transitional files. */
  kind?: string;
  part?: ZipEntry;
}

export function readWorkbook(entries: ZipEntry[]): Workbook {
  const parts = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  const [main, links] = [parts.get('xl/workbook.xml'), parts.get('xl/_rels/workbook.xml.rels')];
  if (!main || !links) {
    throw new InputError('It is not an xlsx workbook. Unpack it, or save it as xlsx or as CSV.');
  }
  const relations: Relation[] = [];
  walkXml(links.read(), {
    open(name, attribute) {
      if (name !== 'Relationship') return;
      const target = attribute('Target')?.toLowerCase() ?? '';
      const path = /^(\/|\.\.\/)/.test(target) ? target.replace(/^\.*\//, '') : `xl/${target}`;
      const kind = attribute('Type')?.split('/').at(-1);
      relations.push({ id: attribute('Id'), kind, part: parts.get(path) });
    },
  });
  const partOf = (wanted: string): ZipEntry | undefined =>
    relations.find(({ kind }) => kind === wanted)?.part;

  const sheets: Worksheet[] = [];
  let from1904 = false;
  walkXml(main.read(), {
    open(name, attribute) {
      if (name === 'workbookPr') from1904 ||= /^(1|true)$/.test(attribute('date1904') ?? '');
      if (name !== 'sheet') return;
      const { kind, part } = relations.find(({ id }) => id === attribute('id')) ?? {};
      if (kind !== 'worksheet') return;
      if (!part) throw damaged('a sheet is missing');
      const isHidden = (attribute('state') ?? 'visible') !== 'visible';
      sheets.push({ name: attribute('name') ?? '', isHidden, part });
    },
  });
  return {
    sheets,
    from1904,
    strings: readStrings(partOf('sharedStrings') ?? parts.get('xl/sharedstrings.xml')),
    timeFormats: readTimeFormats(partOf('styles') ?? parts.get('xl/styles.xml')),
  };
}

function readStrings(part: ZipEntry | undefined): string[] {
  const strings: string[] = [];
  if (!part) return strings;
  const richText = createRichText();
  walkXml(part.read(), {
    open: richText.open,
    close: (name, text) =>
      name === 'si' ? strings.push(richText.take()) : richText.close(name, text),
  });
  return strings;
}

function readTimeFormats(part: ZipEntry | undefined): Workbook['timeFormats'] {
  const formats: Workbook['timeFormats'] = [];
  if (!part) return formats;
  const codes = new Map<number, string | undefined>();
  let isCellStyle = false;
  walkXml(part.read(), {
    open(name, attribute) {
      const id = Number(attribute('numFmtId'));
      if (name === 'cellXfs') isCellStyle = true;
      else if (name === 'numFmt') codes.set(id, attribute('formatCode'));
      else if (name === 'xf' && isCellStyle) formats.push(timeFormatOf(id, codes.get(id)));
    },
    close(name) {
      if (name === 'cellXfs') isCellStyle = false;
    },
  });
  return formats;
}
