import { Parser } from 'saxen';
import { damaged } from '../../refusals.ts';

/** An attribute of the element that has just opened. */
export type Attribute = (name: string) => string | undefined;

/** Names come without their namespace prefix, which writers choose freely. */
export interface XmlVisitor {
  open(name: string, attribute: Attribute): void;
  /** `text` is what stood since the last element opened. */
  close?(name: string, text: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export function walkXml(bytes: Uint8Array, visitor: XmlVisitor): void {
  const parser = new Parser();
  let text = '';
  parser.on('openTag', (element, attributes, decode) => {
    text = '';
    visitor.open(localName(element), (name) => {
      const all = attributes();
      const key = name in all ? name : Object.keys(all).find((key) => localName(key) === name);
      return key && decode(all[key]);
    });
  });
  parser.on('text', (piece, decode) => (text += decode(piece)));
  parser.on('cdata', (piece) => (text += piece));
  parser.on('closeTag', (element) => visitor.close?.(localName(element), text));
  parser.on('error', () => {
    throw damaged('a part of the workbook is not valid XML');
  });
  parser.parse(new TextDecoder().decode(bytes));
}

/** Gathers the runs of a rich text, without the phonetic guides of East Asian text. */
export function createRichText(): Required<XmlVisitor> & { take(): string } {
  let runs = '';
  let isPhonetic = false;
  return {
    open(name) {
      if (name === 'rPh') isPhonetic = true;
    },
    close(name, text) {
      if (name === 'rPh') isPhonetic = false;
      else if (name === 't' && !isPhonetic) runs += text;
    },
    take() {
      const whole = runs;
      runs = '';
      return whole.replace(/_x([\dA-F]{4})_/g, (_, code) =>
        String.fromCharCode(parseInt(code, 16)),
      );
    },
  };
}
