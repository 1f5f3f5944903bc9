/** What people call the columns of a table, as `keyOf` spells it. */

const PLACES = {
  x: 'x position positions xpositions coordinates xcoordinates pos coordinate coord xcoordinate xcoord coordinatex coordx xposition xpos xi location distance points0',
  face: 'face faces xface xfaces xf faceposition facepositions edge edges xedge interface interfaces xnode nodes vertices',
  left: 'xleft left xl xlo xlow xlower xmin xstart leftface leftedge from',
  right: 'xright right xr xhi xhigh xupper xmax xend rightface rightedge to',
  centre:
    'centre center centres centers xc xcentre xcenter cellcentre cellcenter cellcentres cellcenters centroid midpoint xmid',
  width: 'width widths dx δx deltax cellwidth cellwidths cellsize size spacing',
  index: 'index idx id row no nr number unnamed0 nodeid cellid faceid',
};

const VARIABLES = {
  value: 'value values val average mean',
  u: 'u',
  rho: 'rho ρ density dens',
  v: 'v velocity vel vx ux velx xvelocity velocityx',
  p: 'p pressure pres press',
  momentum: 'momentum mom rhou rhov ρu ρv xmomentum momentumx',
  energy: 'energy totalenergy etot rhoe ρe',
  h: 'h depth waterdepth height',
  discharge: 'discharge q hu hv',
};

export type Place = keyof typeof PLACES;

export const UNIT = /\([^()]*\)|\[[^[\]]*\]/g;

/** A name without its case, unit, spaces and punctuation: "X_Left (m)" gives "xleft". */
function keyOf(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(UNIT, '')
    .replace(/\/.*| in \S+$|[_ ](?:[kcmuμ]?m|k?pa)$/, '')
    .replace(/[^\p{L}\p{N}]/gu, '');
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

export function isKnownName(name: string): boolean {
  return (placeOf(name) ?? variableOf(name)) !== undefined;
}
