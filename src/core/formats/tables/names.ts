/** What people call the columns of a table, as `keyOf` spells it. */

const PLACES = {
  x: 'x position positions xpositions coordinates xcoordinates pos coordinate coord xcoordinate xcoord coordinatex coordx xposition xpos xi location distance points0',
  face: 'face faces xface xfaces xf x1f faceposition facepositions edge edges xedge xedges interface interfaces xnode nodes vertices',
  left: 'xleft left xl xlo xlow xlower xmin xstart leftface leftedge from',
  right: 'xright right xr xhi xhigh xupper xmax xend rightface rightedge to',
  centre:
    'centre center centres centers xc x1v xcentre xcenter cellcentre cellcenter cellcentres cellcenters centroid midpoint xmid',
  width: 'width widths dx δx deltax cellwidth cellwidths cellsize size spacing',
  index: 'index idx id row no nr number unnamed0 nodeid cellid faceid',
};

const VARIABLES = {
  value: 'value values val average mean',
  u: 'u',
  rho: 'rho ρ density dens',
  v: 'v velocity vel vx ux velx vel1 vx1 xvelocity velocityx',
  p: 'p pressure pres press prs staticpressure',
  momentum: 'momentum mom momx mom1 mx1 xmom rhou rhov rhovx rhoux ρu ρv xmomentum momentumx',
  energy: 'energy engy totalenergy etot rhoe rhoet rhoetot ρe',
  h: 'h depth waterdepth height',
  discharge: 'discharge q qx hu hv',
};

/** Columns that are none of our variables, but bear on how the others are read. */
const COMPANIONS = {
  time: 't time times solutiontime timestamp date seconds zeit temps tiempo tempo tijd czas время 时间 時間',
  /** These stand for x in a table that has no other position. */
  radius: 'r radius x1',
  counter: 'i j k izone jzone kzone gid',
  across: 'y x2 x2v x3v ycoordinate coordinatey points1',
  height: 'z x3 zcoordinate coordinatez points2',
  /** Motion across x and magnetic fields, whose energy a total includes. */
  transverse:
    'vy vz vely velz vel2 vel3 vx2 vx3 momy momz mom2 mom3 mx2 mx3 ymom zmom ymomentum zmomentum rhow bcc1 bcc2 bcc3 bx1 bx2 bx3 magx magy magz',
};

export type Place = keyof typeof PLACES;
export type Companion = keyof typeof COMPANIONS;

export const UNIT = /\([^()]*\)|\[[^[\]]*\]/g;

const UNIT_SYMBOL =
  /^(?:[GMkhdcmuμn]?(?:m|g|s|Pa|pa|bar|J|N|K|l|L|mol)|sec|min|atm|psia?|torr|mmHg|ft|in|lb[mf]?|slug|cc|erg|dyne?|[кМсм]?(?:м|г|с|Па|Дж))$/;
/** A position may be given in lengths of the tube or diameters, like any other unit. */
const REFERENCE_LENGTH = /^(?:[LlDdRHc]|[LlDdRx]_?(?:0|ref|x|max))$/;
/** In brackets, these make a column another quantity than its name alone says. */
const QUALIFIER =
  /internal|specific|kinetic|stagnation|dynamic|gauge|error|^.\s*(?:log\d*|ln|[yz]|std|rms)\s*.$|\/\s*k?g\b|kg\^?[-−]1/i;
/** Signs of a formula. A product may be a name of ours, as `rho*u` is. */
const FORMULA = /[+^'′|/=<>∂√]|^\s*[-−]|[*·]\s*$|^\w\s*[-−]\s*\w$/;
/** SWASHES names the centres by their formula. */
const CENTRES = /^#?\s*\(i-0\.5\)\*dx$/i;
/** A small e is the internal energy, and a capital one the total. */
const INTERNAL_ENERGY = /^(?:[Rr]ho|RHO|ρ)[\s_*·.-]*e(?![\p{L}\p{N}_])/u;
const TOTAL_PRESSURE = /^p(?!os).*[([]tot/i;

function isUnit(text: string): boolean {
  const symbols = text.match(/\p{L}+/gu) ?? [];
  // A digit after a symbol is a power, but not a 0: that marks a reference value.
  return !/\p{L}_?0/u.test(text) && symbols.every((symbol) => UNIT_SYMBOL.test(symbol));
}

/** Whether the brackets from `start` to `end` belong to a formula, as in "(1-h)*u". */
const isTerm = (name: string, start: number, end: number): boolean =>
  /[-*·]\s*$/.test(name.slice(0, start)) || /^\s*[-*·]/.test(name.slice(end));

/** A name without its unit: "p/Pa" and "p (Pa)" give "p", but "p/rho" stays as it is. */
function withoutUnit(name: string): string {
  const slash = name.replace(UNIT, (unit) => ' '.repeat(unit.length)).indexOf('/');
  const [quantity, divisor] =
    slash < 0 ? [name, ''] : [name.slice(0, slash), name.slice(slash + 1)];
  const bare = quantity
    .replace(UNIT, (unit, at) =>
      QUALIFIER.test(unit) || isTerm(quantity, at, at + unit.length) ? `|${unit}` : '',
    )
    .trim();
  const isScaled = /^x$/i.test(bare) && REFERENCE_LENGTH.test(divisor.trim());
  // In "v in m/s" and "v_m/s" the unit begins before the slash.
  const stem = bare.replace(/ in \S+$|[_ ](?:[kcmuμ]?m|k?pa|kg)$/i, '');
  return isScaled || isUnit(divisor) ? stem : name;
}

/** A name without its case, unit, spaces and punctuation: "X_Left (m)" gives "xleft". */
function keyOf(name: string): string {
  const plain = name.slice(0, 200).normalize('NFKC').trim();
  if (CENTRES.test(plain)) return 'centre';
  const stem = withoutUnit(plain);
  if (FORMULA.test(stem) || INTERNAL_ENERGY.test(stem) || TOTAL_PRESSURE.test(plain)) return '';
  return stem.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function lookUp<Name extends string>(
  aliases: Record<Name, string>,
): (name: string) => Name | undefined {
  const names = Object.keys(aliases) as Name[];
  const byKey = new Map(
    names.flatMap((name) => aliases[name].split(' ').map((key) => [key, name])),
  );
  return (name) => byKey.get(keyOf(name));
}

/** What a column of this name says about the mesh, if anything. */
export const placeOf = lookUp(PLACES);

/** Our name for the variable in a column of this name, if we have one. */
export const variableOf = lookUp(VARIABLES);

const companionNamed = lookUp(COMPANIONS);

export function companionOf(name: string): Companion | undefined {
  if (name.trim() === '(j-0.5)*dy') return 'across';
  if (/(?:[([]\s*[mμµun]?s(?:ec)?\s*[)\]]|^[^/]{1,20}\/[mμµun]s)$/.test(name) && !isKnownName(name))
    return 'time';
  // A capital T is a temperature.
  return /^\s*T(?!\p{L})/u.test(name) ? undefined : companionNamed(name);
}

export function isKnownName(name: string): boolean {
  return (placeOf(name) ?? variableOf(name)) !== undefined;
}
