import { KernelError } from '../base/errors';
import { countOf, printable, quote } from '../base/format';
import type { VariablePool } from '../text/pool';
import { describeRange } from './body-ranges';
import { BUILT_IN_BODIES } from './body-table';
import { nearestName, normalizeName } from './names';

export { barycenterOf, isTimeEphemeris } from './body-ranges';

/** An ID, an ID as text, or a name in any case and spacing. */
export type Body = number | string;

interface NameTable {
  /** The ID of each normalised name. */
  ids: Map<string, number>;
  names: Map<number, string>;
}

const NAME_VARIABLE = 'NAIF_BODY_NAME';
const CODE_VARIABLE = 'NAIF_BODY_CODE';
const MAX_REMEMBERED = 1000;
const ID_TEXT = /^[+-]?\d+$/;
const LABEL_ID = /(?:\(| )(-?\d+)\)?$/;

const isId = (value: number): boolean => (value | 0) === value;

let builtInTable: NameTable | undefined;

const builtIn = (): NameTable =>
  (builtInTable ??= {
    ids: new Map(BUILT_IN_BODIES.flatMap(([id, ...names]) => names.map((name) => [normalizeName(name), id]))),
    names: new Map(BUILT_IN_BODIES.map(([id, name]) => [id, name])),
  });

/** A name means its last code, and a code takes the last name that still means it. */
function tableFrom(pool: VariablePool | undefined): NameTable {
  const table: NameTable = { ids: new Map(), names: new Map() };
  if (!pool) return table;
  const names = pool.strings(NAME_VARIABLE) ?? [];
  const codes = pool.numbers(CODE_VARIABLE) ?? [];
  if (names.length !== codes.length) {
    throw names.length > codes.length
      ? pool.refuse(
          NAME_VARIABLE,
          `has ${countOf(names.length, 'name')}, and ${CODE_VARIABLE} has ${countOf(codes.length, 'code')}. Give one code for each name.`,
        )
      : pool.refuse(
          CODE_VARIABLE,
          `has ${countOf(codes.length, 'code')}, and ${NAME_VARIABLE} has ${countOf(names.length, 'name')}. Give one name for each code.`,
        );
  }
  for (let index = names.length - 1; index >= 0; index--) {
    const key = normalizeName(names[index]);
    const id = codes[index];
    if (key === '') throw pool.refuse(NAME_VARIABLE, `has a blank name for the code ${id}. Give it one.`);
    if (!isId(id))
      throw pool.refuse(CODE_VARIABLE, `has ${id} for ${quote(names[index])}. A code is a 32-bit integer.`);
    if (table.ids.has(key)) continue;
    table.ids.set(key, id);
    if (!table.names.has(id)) table.names.set(id, names[index].trim());
  }
  return table;
}

/** Names of bodies: those that the pool holds when this is made, then the built-in ones, then those of comments. */
export class BodyNames {
  private readonly loaded: NameTable;
  private readonly remembered = new Map<string, number>();

  private commentNames?: ReadonlyMap<number, string>;

  /** `readCommentNames` costs reads, so it is called only when a name is missing. */
  constructor(
    pool?: VariablePool,
    private readonly readCommentNames: () => ReadonlyMap<number, string> = () => new Map(),
  ) {
    this.loaded = tableFrom(pool);
  }

  idOf(body: Body): number {
    if (typeof body === 'number') {
      if (isId(body)) return body | 0;
      throw new KernelError('unknown-body', `${body} is not a body. An ID is a 32-bit integer, such as 499.`);
    }
    if (typeof body !== 'string') {
      const given = body === null ? 'null' : typeof body;
      throw new KernelError('unknown-body', `A body is a name or an ID, such as "MARS" or 499, not ${given}.`);
    }
    let id = this.remembered.get(body);
    if (id === undefined) {
      id = this.lookUp(body);
      if (this.remembered.size >= MAX_REMEMBERED) this.remembered.clear();
      this.remembered.set(body, id);
    }
    return id;
  }

  /** The name that CSPICE would give. As there, an ID loses its built-in name when a kernel gives that name to another. */
  nameOf(id: number): string | undefined {
    const loaded = this.loaded.names.get(id);
    if (loaded !== undefined) return loaded;
    const name = builtIn().names.get(id);
    return name === undefined || this.loaded.ids.has(normalizeName(name)) ? undefined : name;
  }

  /** "MARS (499)", "spacecraft -999", "asteroid 1234 (2001234)". `idOf` reads it back. */
  label(id: number): string {
    const name = this.anyName(id);
    if (name !== undefined) return `${printable(name)} (${id})`;
    const { text, hasId } = describeRange(id);
    return hasId ? text : `${text} (${id})`;
  }

  /** The name, or else what the ID's range says: "spacecraft -999", "asteroid 1234". */
  describe(id: number): string {
    return printable(this.anyName(id) ?? describeRange(id).text);
  }

  /** The name, or else the ID: text for a form, which `idOf` reads back. */
  textOf(id: number): string {
    return this.anyName(id) ?? String(id);
  }

  /** Every name that `idOf` reads, normalised. */
  knownNames(): string[] {
    return [...new Set([...this.loaded.ids.keys(), ...builtIn().ids.keys()])];
  }

  private get fromComments(): ReadonlyMap<number, string> {
    return (this.commentNames ??= this.readCommentNames());
  }

  private anyName(id: number): string | undefined {
    return this.nameOf(id) ?? this.fromComments.get(id);
  }

  private lookUp(text: string): number {
    const key = normalizeName(text).replace(/^\u2212/, '-');
    const named = this.loaded.ids.get(key) ?? builtIn().ids.get(key);
    if (named !== undefined) return named;
    if (ID_TEXT.test(key)) return this.idOf(Number(key));
    for (const [id, name] of this.fromComments) if (normalizeName(name) === key) return id;
    const labelled = Number(LABEL_ID.exec(key)?.[1]);
    if (isId(labelled) && normalizeName(this.label(labelled)) === key) return labelled;

    const nearest = nearestName(key, this.knownNames());
    const message =
      `No body is named ${quote(text)}.${nearest ? ` The nearest known name is ${printable(nearest)}.` : ''} ` +
      'An ID also works, and a text kernel can add names.';
    throw new KernelError('unknown-body', message, { suggestions: nearest ? [nearest] : [] });
  }
}
