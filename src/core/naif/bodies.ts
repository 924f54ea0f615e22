import { KernelError } from '../base/errors';
import { countOf, printable, quote } from '../base/format';
import { type Job, runToEnd } from '../base/job';
import { nearestInteger } from '../base/numbers';
import type { VariablePool } from '../text/pool';
import { asteroidIds, readNumbered, twinId } from './asteroids';
import { describeRange, earthSatelliteId } from './body-ranges';
import { BUILT_IN_BODIES } from './body-table';
import { CommentNames } from './comment-names';
import { didYouMean, normalizeName, plausibleNames } from './names';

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
const MAX_BEARERS_LISTED = 5;
const FIRST_SMALL_BODY = 1_000_000;
const ID_TEXT = /^[+-]?\d+$/;
const LABEL_ID = /(?:\(| )(-?\d+)\)?$/;

const LOOSE_NAMES = new Map([
  ['SOL', 'SUN'],
  ['TERRA', 'EARTH'],
  ['LUNA', 'MOON'],
]);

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
      ? pool.reject(
          NAME_VARIABLE,
          `has ${countOf(names.length, 'name')}, and ${CODE_VARIABLE} has ${countOf(codes.length, 'code')}. Give one code for each name.`,
        )
      : pool.reject(
          CODE_VARIABLE,
          `has ${countOf(codes.length, 'code')}, and ${NAME_VARIABLE} has ${countOf(names.length, 'name')}. Give one name for each code.`,
        );
  }
  for (let index = names.length - 1; index >= 0; index--) {
    const key = normalizeName(names[index]);
    const id = nearestInteger(codes[index]);
    if (key === '') throw pool.reject(NAME_VARIABLE, `has a blank name for the code ${id}. Give it one.`);
    if (!isId(id))
      throw pool.reject(CODE_VARIABLE, `has ${id} for ${quote(names[index])}. A code is a 32-bit integer.`);
    if (table.ids.has(key)) continue;
    table.ids.set(key, id);
    if (!table.names.has(id)) table.names.set(id, names[index].trim());
  }
  return table;
}

/** What a set's binary kernels say of bodies. Each costs reads, and is asked for only when it matters. */
export interface BodyHoldings {
  /** Every target and centre. */
  ids(): ReadonlySet<number>;
  commentNames?(): Job<ReadonlyMap<number, string>>;
}

/** Names of bodies: those that the pool holds when this is made, then the built-in ones, then those of comments. */
export class BodyNames {
  private readonly loaded: NameTable;
  private readonly remembered = new Map<string, number>();

  private heldIds?: ReadonlySet<number>;
  private commentNames?: CommentNames;

  constructor(
    pool?: VariablePool,
    private readonly holdings: BodyHoldings = { ids: () => new Set() },
  ) {
    this.loaded = tableFrom(pool);
  }

  /** Reads in steps the names that would otherwise be read at their first use. */
  *readCommentNames(): Job<CommentNames> {
    const { holdings } = this;
    return (this.commentNames ??= yield* CommentNames.of(
      holdings.commentNames ? yield* holdings.commentNames() : new Map(),
    ));
  }

  /** Of the bodies that it can stand for, the one that the files hold: an asteroid has two IDs, and names recur. */
  idOf(body: Body): number {
    if (typeof body === 'number') {
      if (isId(body)) return this.heldTwin(body) ?? body | 0;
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

  /** The name if it can be seen and typed, or else the ID: text for a form, which `idOf` reads back. */
  textOf(id: number): string {
    const name = this.anyName(id);
    return name !== undefined && printable(name) === name ? name : String(id);
  }

  /** Every name that `idOf` reads, normalised. */
  knownNames(): string[] {
    return [...new Set([...this.loaded.ids.keys(), ...builtIn().ids.keys()])];
  }

  /** Says so where a typed name or ID was read as another ID than CSPICE would take. */
  noteOn(body: Body): string | undefined {
    const id = this.idOf(body);
    const key = normalizeName(String(body));
    const usual = this.idNamed(key) ?? (ID_TEXT.test(key) ? Number(key) : id);
    if (usual === id) {
      const namesake = ID_TEXT.test(key) ? undefined : this.namesakeOf(key, id);
      if (namesake === undefined) return undefined;
      return `${quote(String(body))} is read as ${this.label(id)}. These kernels also hold ${this.label(namesake)}.`;
    }
    return `${quote(String(body))} is read as ${this.label(id)}, which these kernels hold. They do not hold ID ${usual}.`;
  }

  /** A spacecraft that bears the name of a natural body. */
  private namesakeOf(key: string, id: number): number | undefined {
    // Comments cost reads, and few spacecraft are named after planets.
    return id > FIRST_SMALL_BODY ? this.fromComments.idsOf(key).find((other) => other < 0) : undefined;
  }

  private holds(id: number): boolean {
    return (this.heldIds ??= this.holdings.ids()).has(id);
  }

  /** An asteroid's other ID, if the files hold only that. */
  private heldTwin(id: number): number | undefined {
    const twin = twinId(id);
    return twin !== undefined && !this.holds(id) && this.holds(twin) ? twin : undefined;
  }

  private get fromComments(): CommentNames {
    return this.commentNames ?? runToEnd(this.readCommentNames());
  }

  private anyName(id: number): string | undefined {
    const twin = twinId(id);
    const inherits = twin !== undefined && this.heldTwin(twin) === id;
    return this.nameOf(id) ?? this.fromComments.nameOf(id) ?? (inherits ? this.nameOf(twin) : undefined);
  }

  private idNamed(key: string): number | undefined {
    return this.loaded.ids.get(key) ?? builtIn().ids.get(key);
  }

  /** By a designation in the comments, if just one body has it. */
  private idDesignated(key: string): number | undefined {
    const ids = this.fromComments.idsOf(key);
    return ids.length === 1 || ids.every((id) => id === ids[0] || twinId(id) === ids[0]) ? ids.at(-1) : undefined;
  }

  /** By an asteroid's number, with its name or without. */
  private idNumbered(key: string): number | undefined {
    const { ids = [], name = '' } = readNumbered(key) ?? {};
    const isMeant = name === '' || [this.idNamed(name), this.idDesignated(name)].some((id) => ids.includes(id ?? NaN));
    return isMeant && ids.length > 0 ? this.idOf(ids[0]) : undefined;
  }

  private lookUp(text: string): number {
    const key = normalizeName(text).replace(/^\u2212/, '-');
    const named = this.idNamed(key);
    if (named !== undefined) {
      const id = this.idOf(named);
      // The asteroid Juno shares its name with a spacecraft, and Io with a moon.
      return this.holds(id) || this.loaded.ids.has(key) ? id : (this.idDesignated(key) ?? id);
    }
    if (ID_TEXT.test(key)) {
      const id = this.idOf(Number(key));
      const isKnown = this.holds(id) || this.nameOf(id) !== undefined;
      const numbered = id > 0 ? [...asteroidIds(id), earthSatelliteId(id)] : [];
      return isKnown ? id : (numbered.find((each) => this.holds(each)) ?? id);
    }
    const labelled = Number(LABEL_ID.exec(key)?.[1]);
    if (isId(labelled) && normalizeName(this.label(labelled)) === key) return labelled;
    const id = this.idDesignated(key) ?? this.idNumbered(key);
    if (id !== undefined) return id;

    const bearers = this.fromComments.idsOf(key);
    if (bearers.length > 1) {
      const labels = bearers.slice(0, MAX_BEARERS_LISTED).map((each) => this.label(each));
      const message = `${countOf(bearers.length, 'object')} are named ${quote(text)}: ${labels.join(', ')}${bearers.length > labels.length ? ' and others' : ''}. Give the full name or the ID of one.`;
      throw new KernelError('unknown-body', message, { suggestions: labels });
    }
    const suggestions = this.suggestionsFor(key);
    const sentences = [
      `No body is named ${quote(text)}.`,
      didYouMean(suggestions),
      'An ID also works, and a text kernel can add names.',
    ];
    throw new KernelError('unknown-body', sentences.filter(Boolean).join(' '), { suggestions });
  }

  private suggestionsFor(key: string): string[] {
    const alias = LOOSE_NAMES.get(key);
    if (alias) return [alias];
    const fromComments = this.fromComments.alike(key);
    const known = this.knownNames();
    const loaded = known.filter((name) => this.loaded.ids.has(name) || this.holds(this.idOf(this.idNamed(name) ?? 0)));
    const names = plausibleNames(key, [...known, ...fromComments], [...loaded, ...fromComments]);
    // Several names of one body are one suggestion.
    const ids = names.map((name) => this.idNamed(name) ?? this.idDesignated(name));
    return names.filter((_, i) => ids[i] !== undefined && ids.indexOf(ids[i]) === i);
  }
}
