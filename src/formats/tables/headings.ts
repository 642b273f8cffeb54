// What headings say about columns of numbers that are not measurements.

const THINGS =
  'subject|subj|patient|pat|participant|respondent|person|individual|student|employee|customer|client|user|member|household|' +
  'animal|mouse|specimen|sample|case|record|rec|obs|observation|row|serial|seq|sequence|run|trial|batch|lot|' +
  'site|plot|station|store|school|account|order|invoice|item|product|movie|gene|probe|taxon|otu|study|ticket|phone|id';

/** These match a heading's words, in lower case with spaces between them. */
const IDENTIFIERS = [
  /(^| )(id|code|fips|zip|date|uuid|timestamp)$|^id [a-z]{2}/,
  new RegExp(`^(${THINGS}) ?(id|no|nr|num|number|key|index|#)$`),
  /^(seqn|[efipsu]id|mrn|ssn|geoid|objectid|identifier|hhid|entrez( gene)?|barcode|(zip|post|postal)code|zip ?5|plz)$/,
  /^(#|nr|index|idx|row|rownames|col|column|level 0|unnamed 0( \d+)*)$/,
];
/** Surveys and trials run their names together, as in HHID. Ordinary words end that way too. */
const JOINED_ID = /^[A-Z]+ID$/;
const WORD_IN_ID =
  /(lipid|acid|oid|fluid|liquid|solid|valid|humid|covid|rid|rapid|mid|aid|bid|phid)$/i;
const PERIOD = /^(year|quarter|month|week|day|period|wave|visit)$/i;
const FIRST_HEADING =
  /^(time|sample|subject|patient|participant|respondent|user|customer|animal|station|site|plot|case|obs)$/i;
const ORDERED_MEASURE =
  /^(age|dose|depth|distance|length|height|size|temp|conc|level|score|count)/i;

const CHROMOSOME = /^(chr|chrom|chromosome( name)?|seqnames?|contig|strand|gene ?id)$/;
const POSITION = /^((chrom|gene|tx) )?(start|end|stop|pos|position)( position| bp)?$/;
const EXTENT = /^((gene|effective|eff) ?)?(length|width)$/;
const SURVEY_RECORD =
  /^(start date|end date|recorded date|status|ip ?address|progress|duration in seconds|finished|location l(at|ong)itude|recipient .*|external reference|distribution channel|user language)$/;

/** "PatientID" and "patient_id" are both "patient id"; "lipid" stays one word. */
function wordsOf(heading: string): string {
  return heading
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d#]+/gu, ' ')
    .trim();
}

/** Whole numbers under such a heading name the rows, wherever they stand. */
export function namesRows(heading: string): boolean {
  const words = wordsOf(heading);
  return (
    /^no\.$/i.test(heading) ||
    (JOINED_ID.test(heading) && !WORD_IN_ID.test(heading)) ||
    isPeriod(heading) ||
    IDENTIFIERS.some((pattern) => pattern.test(words))
  );
}

/** These do so in the first column of a table that has no other labels. */
export function namesRowsWhenFirst(heading: string): boolean {
  return FIRST_HEADING.test(heading);
}

/** A few small whole numbers under such a heading sort the rows into kinds. */
export function namesClasses(heading: string): boolean {
  return /^(class|label|target|group|cluster|category|cultivar|batch)$/i.test(heading);
}

export function isPeriod(heading: string): boolean {
  return PERIOD.test(heading);
}

/** A measurement that may well run 1, 2, 3 down the rows. */
export function isOrderedMeasure(heading: string): boolean {
  return ORDERED_MEASURE.test(heading);
}

/**
 * The columns that say where a gene lies, or how a survey was taken. A `Length` or a `Status` is
 * one of them only in the company of the others.
 */
export function findAnnotations(headings: string[]): Set<number> {
  const words = headings.map(wordsOf);
  const where = (...patterns: RegExp[]): number[] =>
    words.flatMap((text, column) =>
      patterns.some((pattern) => pattern.test(text)) ? [column] : [],
    );
  const isGenomic =
    where(CHROMOSOME).length > 0 && (where(POSITION).length > 0 || headings[0] === 'Geneid');
  const isSurvey = words.includes('response id') && where(SURVEY_RECORD).length > 2;
  const found = [
    ...(isGenomic ? where(CHROMOSOME, POSITION, EXTENT) : []),
    ...(isSurvey ? where(SURVEY_RECORD) : []),
  ];
  return new Set(found.filter((column) => !/^gene ?id$/.test(words[column])));
}

/** MaxQuant lists scores, masses and several kinds of intensity side by side. */
export function isProteinGroups(headings: string[]): boolean {
  return (
    headings.includes('Protein IDs') && headings.some((heading) => /intensity /i.test(heading))
  );
}
