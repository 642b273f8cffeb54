import { describe, expect, test } from 'vitest';
import { read } from '../../testing/tables.ts';

/** Twelve lines under some headings. */
function table(headings: string, line: (row: number) => (string | number)[], rows = 12) {
  return [headings, ...Array.from({ length: rows }, (_, row) => line(row).join())].join('\n');
}
const near12 = (row: number, column = 0) => 11 + ((row * 7 + column * 3) % 20) / 10;
const scattered = (row: number) => 140 + ((row * 37) % 53);
const measured = (heading: string, first: (row: number) => number = scattered) =>
  table(`${heading},a,b`, (row) => [first(row), near12(row), near12(row, 1)]);

describe('whole numbers', () => {
  test.each([
    ...['PatientID', 'patientid', 'userId', 'ID_REF', 'subject_no', 'Sample No.', 'Record Number'],
    ...['SEQN', 'USUBJID', 'eid', 'zipcode', 'PostCode', 'postal_code', 'Unnamed: 0.2', 'level_0'],
  ])('headed %s are labels, with a warning', async (heading) => {
    const { lines, notes } = await read(measured(heading));
    expect(lines.slice(0, 2)).toEqual([
      ['a', 'b'],
      ['140', 11, 11.3],
    ]);
    expect(notes).toContain(`named by the column "${heading}"`);
    expect((await read(measured(heading), { columns: ['1:3'] })).lines[0]).toHaveLength(3);
  });

  test.each([
    ...['lipid', 'LIPID', 'uric_acid', 'Valid', 'humid', 'ID50', 'NO', 'exhaled_NO', 'copy_number'],
    ...['cell number', 'Length', 'Start', 'Status', 'Unnamed: 3', 'zipper', 'body mass index'],
  ])('headed %s are data, with no warning', async (heading) => {
    const { lines, notes } = await read(measured(heading));
    expect([lines[0], notes]).toEqual([[heading, 'a', 'b'], '']);
  });

  test('that count the lines are labels under any heading but that of a measurement', async () => {
    expect((await read(measured('Tier', (row) => row + 1))).lines[0]).toEqual(['a', 'b']);
    expect((await read(measured('dose', (row) => row + 1))).lines[0]).toEqual(['dose', 'a', 'b']);
  });

  test('that are a few codes under a heading such as class are labels', async () => {
    expect((await read(measured('Class', (row) => 1 + (row % 3)))).lines[0]).toEqual(['a', 'b']);
    expect((await read(measured('target'))).lines[0]).toEqual(['target', 'a', 'b']);
  });

  test('that are long, beside small measurements, are fitted with a warning', async () => {
    expect((await read(measured('Akte', (row) => 300 * scattered(row)))).notes).toContain(
      '(--labels 1)',
    );
  });

  test('that rise like serial numbers are fitted, with a warning', async () => {
    const { lines, notes } = await read(measured('Tier', (row) => 7000 + 3 * row));
    expect(lines[0]).toEqual(['Tier', 'a', 'b']);
    expect(notes).toContain('(--labels 1)');
  });

  test('past the first column get that warning, unless they look measured', async () => {
    const notesOn = async (third: (row: number) => number, second = near12) =>
      (await read(table('k,a,Akte', (row) => [`r${row}`, second(row), third(row)]))).notes;
    expect(await notesOn((row) => 501 + row)).toContain('(--ignore 3)');
    expect(await notesOn((row) => 2_400_000 + scattered(row))).toContain('(--ignore 3)');
    expect(await notesOn((row) => 20_000 + 5000 * ((row * 5) % 12))).toBe('');
    const runningTotal = (row: number) => 70_000 + 3 * row;
    expect(await notesOn(runningTotal, runningTotal)).toBe('');
  });
});

describe('a code for missing values', () => {
  const holding = (
    code: number | string,
    rest: (row: number, column: number) => number,
    rows = [2, 5],
  ) => table('k,a,b', (row) => [`r${row}`, rows.includes(row) ? code : rest(row, 0), rest(row, 1)]);

  test.each([
    [-999, near12],
    ['-9999.0', near12],
    [-99.9, (row: number) => 5 * row - 25],
    [-99.99, (row: number) => 40 * row],
    [-32768, scattered],
    [999, near12],
    [99, (row: number) => 1 + (row % 5)],
    ['1e20', near12],
  ])('%s is missing far from the rest, unless it is to be kept', async (code, rest) => {
    const { lines, notes } = await read(holding(code, rest));
    expect([lines[3][1], lines[6][1]]).toEqual([NaN, NaN]);
    expect(notes).toContain(`Line 4, column "a": ${Number(code)}, there and in 1 other cell`);
    const kept = await read(holding(code, rest), { keep: [String(Number(code))] });
    expect([kept.lines[3][1], kept.notes]).toEqual([Number(code), '']);
  });

  test.each([
    [999, (row: number) => 700 + 41 * row],
    [999, (row: number) => 3 ** (row % 7)],
    [99, (row: number) => 55 + 2 * row],
    [-999, (row: number) => 150 * row - 850],
    [-99.9, (row: number) => row / 10 - 99.75],
    [-9, (row: number) => row - 3],
  ])('%s is data among its like, with no warning', async (value, rest) => {
    const { lines, notes } = await read(holding(value, rest));
    expect([lines[3][1], notes]).toEqual([value, '']);
  });

  test('one large count is fitted, with a warning that names it', async () => {
    const { lines, notes } = await read(holding(999, (row) => row % 9, [2]));
    expect(lines[3][1]).toBe(999);
    expect(notes).toContain('(--missing 999)');
  });

  test.each([-1234, -555, -66.6, 12345])(
    'an unusual one, %s, gets a warning if it repeats',
    async (code) => {
      const { lines, notes } = await read(holding(code, near12));
      expect(lines[3][1]).toBe(code);
      expect(notes).toContain(`Line 4, column "a": ${code}, there and in 1 other cell`);
      expect(notes).toContain(`(--missing ${code})`);
      expect((await read(holding(code, near12), { keep: [String(code)] })).notes).toBe('');
      expect((await read(holding(code, near12, [2]))).notes).toBe('');
    },
  );

  test('a repeated large count, and a column of two values, get none', async () => {
    expect((await read(holding(250, (row) => row % 9))).notes).toBe('');
    expect((await read(holding(250, () => 10))).notes).toBe('');
  });

  test('-1 gets a warning among positive values, and none among signs', async () => {
    expect((await read(holding(-1, near12))).notes).toContain('(--missing -1)');
    expect((await read(holding(-1, (row) => row % 2))).notes).toBe('');
  });

  test('is judged column by column', async () => {
    const text = table('k,age,price', (row) => [
      `r${row}`,
      row < 2 ? 999 : 20 + row,
      999 - 10 * row,
    ]);
    expect((await read(text)).lines[1]).toEqual(['r0', NaN, 999]);
  });

  test('is not summed with the other lines of its cell', async () => {
    const text = `${table('site,day,n', (row) => ['AB'[row % 2], row >> 1, row])}\nB,0,-999`;
    expect((await read(text, { sumRepeats: true })).lines[2][1]).toBe(NaN);
  });
});

describe('rows that are not data', () => {
  const genes = table('gene,a,b,c,d', (row) => [
    `g${row}`,
    ...[0, 1, 2, 3].map((at) => near12(row, at) + 0.05),
  ]);
  const withFirst = (line: string) => genes.replace('\n', `\n${line}\n`);

  test.each(['class,1,1,2,2', 'Group,0,1,0,1', 'tissue,liver,liver,lung,lung'])(
    '%s is left out',
    async (line) => {
      const { lines, notes } = await read(withFirst(line));
      expect(lines[1][0]).toBe('g0');
      expect(notes).toContain(
        `Line 2 is left out as a description of the columns: "${line.split(',')[0]}"`,
      );
    },
  );

  test('codes under another label, or in the last line, get a warning', async () => {
    expect((await read(withFirst('Gruppe,1,1,2,2'))).notes).toContain('Line 2 ("Gruppe")');
    expect((await read(`${genes}\nclass,1,1,2,2`)).notes).toContain('Line 14 ("class")');
  });

  test('measurements called class, and a row of zeros, are data', async () => {
    for (const line of ['class,1.5,2.5,1.25,3', 'g,0,0,0,0']) {
      const { lines, notes } = await read(withFirst(line));
      expect([lines.length, notes]).toEqual([14, '']);
    }
  });

  test.each(['__no_feature', 'N_unmapped', 'Total', 'class'])('%s can be kept', async (label) => {
    const text = withFirst(`${label},1,1,2,2`);
    expect((await read(text)).lines[1][0]).toBe('g0');
    expect((await read(text, { keep: [label] })).lines[1]).toEqual([label, 1, 1, 2, 2]);
  });
});

describe('the shape', () => {
  const ratings = (headings: string) =>
    table(
      headings,
      (line) => [1 + (line % 8), 10 * (1 + (line >> 3)), 1 + ((line * 7) % 5), 1e9 + line * 977],
      40,
    );

  test('is long for two identifiers, a value and a timestamp', async () => {
    const text = ratings('customerId,productId,stars,timestamp');
    expect((await read(text)).lines[0]).toEqual(['10', '20', '30', '40', '50']);
    expect((await read(text, { long: false })).lines[0]).toEqual(['stars']);
  });

  test('is in doubt where two columns of whole numbers tell every line apart', async () => {
    expect((await read(ratings('u,i,r,t'))).notes).toContain('(--long 1,2,3)');
  });

  test('is wide where a name repeats by chance, and for answers in words', async () => {
    const genes = table('gene,name,n', (row) => [`g${row}`, `n${row % 11}`, row]);
    const answer = (at: number) => ['Agree', 'Neutral', 'Disagree'][at % 3];
    const survey = table('age,q1,q2,q3,q4', (row) => [
      scattered(row),
      ...[row, row >> 1, row >> 2, row * 2].map(answer),
    ]);
    for (const text of [genes, survey]) {
      const { lines, notes } = await read(text);
      expect([lines.length, lines[0].length]).toEqual([13, 1]);
      expect(notes).toContain('is the only column of numbers');
    }
  });

  test('absent cells of counts get a warning, until the user says what they are', async () => {
    const text = 'site,species,n\nA,x,1\nA,y,2\nB,x,3\n';
    expect((await read(text)).notes).toContain('(--absent zero)');
    expect((await read(text.replace('3', '0'))).notes).not.toContain('--absent');
    expect((await read(text, { absent: 'missing' })).notes).not.toContain('--absent');
    const zeros = await read(text.replace('2', 'NA'), { absent: 'zero' });
    expect(zeros.lines.slice(1)).toEqual([
      ['A', 1, NaN],
      ['B', 3, 0],
    ]);
  });
});

describe('a list of columns', () => {
  const text = 'sample_id,score,LFQ s1,LFQ s2,kind,1:2 mix\n7,1,2,3,x,4\n9,5,6,7,z,8\n';

  test.each([
    [['lfq *'], ['LFQ s1', 'LFQ s2']],
    [['s*'], ['score']],
    [
      ['2', '*2'],
      ['score', 'LFQ s2'],
    ],
    [['score:LFQ s1'], ['score', 'LFQ s1']],
    [['4:'], ['LFQ s2', '1:2 mix']],
    [['LFQ s2:1:2 mix'], ['LFQ s2', '1:2 mix']],
    [['B:C'], ['score', 'LFQ s1']],
    [['1:2 mix'], ['1:2 mix']],
  ])('%j chooses %j, and the rows keep their labels', async (columns, headings) => {
    const { lines } = await read(text, { columns });
    expect([lines[0], lines[1][0]]).toEqual([headings, '7, x']);
  });

  test.each(['iBAQ *', '2:9', 'mass'])('%s is refused', async (name) => {
    await expect(read(text, { columns: [name] })).rejects.toThrow(`There is no column "${name}"`);
  });
});
