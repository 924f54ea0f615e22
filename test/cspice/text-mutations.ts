// Small changes to one statement of a text kernel, of the kinds that people make by hand.

const NUMBER = /(?<=^|[\s(,])-?\d[\d.]*(?:[DE][+-]?\d+)?(?=$|[\s),])/gi;
const STRING = /'[^'\n]*'/g;
const VALUE = new RegExp(`${STRING.source}|${NUMBER.source}`, 'gi');

/** Changes the first or the last match. */
const change =
  (pattern: RegExp, place: 0 | -1, make: (old: string) => string) =>
  (values: string): string => {
    const match = [...values.matchAll(pattern)].at(place);
    return match ? values.slice(0, match.index) + make(match[0]) + values.slice(match.index + match[0].length) : values;
  };

const onNumbers = (make: (old: number) => number | string) =>
  ([0, -1] as const).map((place) => change(NUMBER, place, (old) => String(make(Number(old.replace(/D/i, 'E'))))));
const onStrings = (make: (old: string) => string) => [change(STRING, 0, (old) => make(old.slice(1, -1)))];

const MUTATIONS = [
  ...onNumbers((old) => old + 0.25),
  ...onNumbers((old) => old - 0.25),
  ...onNumbers((old) => old + 1),
  ...onNumbers((old) => -old - 1),
  ...onNumbers(() => 0),
  (values: string) => values.replace(NUMBER, "'$&'"),
  ...onStrings((old) => `'${old.toLowerCase()}'`),
  ...onStrings((old) => `' ${old}'`),
  ...onStrings((old) => `'${old.replace(/[-+_/]|(?<=^.)/, ' $&')}'`),
  ...onStrings((old) => `'${old.replace(/[-+_/]/, ' $& ')}'`),
  ...onStrings((old) => `'${old}`),
  ...onStrings((old) => `'${old},\n`),
  ...onStrings(() => "' '"),
  ...onStrings(() => "'OTHER'"),
  (values: string) => values.replace(STRING, '1'),
  change(VALUE, -1, (old) => `${old} ${old}`),
  change(VALUE, -1, () => ''),
  change(VALUE, -1, (old) => ' '.repeat(132) + old),
  change(/\)/g, -1, (old) => ' '.repeat(132) + old),
  change(/\)/g, -1, () => ''),
  (values: string) => `${values}${' '.repeat(132)}remark`,
];

/** Each statement of a text, with every mutation of it, and with the statement left out. */
export function mutationsOf(text: string, names: RegExp): { statement: string; text: string }[] {
  return [...text.matchAll(/^(\S+) *(\+?=) *(\([^)]*\)|.*)/gm)]
    .filter(([, name]) => names.test(name))
    .flatMap(({ index, 0: old, 1: name, 2: operator, 3: values }) => {
      const changed = new Set(MUTATIONS.map((mutate) => mutate(values)).filter((each) => each !== values));
      return ['', ...[...changed].map((each) => `${name} ${operator} ${each}`)].map((statement) => ({
        statement: statement.replace(/ {100,}/, ' <past column 132> ').replace(/\s+/g, ' ') || `no ${name}`,
        text: text.slice(0, index) + statement + text.slice(index + old.length),
      }));
    });
}
