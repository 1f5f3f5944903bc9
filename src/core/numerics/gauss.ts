/** The 6-point Gauss rule for means over [0, 1], exact to degree 11. */
export const GAUSS_RULE = [
  [0.2386191860831969, 0.23395696728634552],
  [0.6612093864662645, 0.1803807865240693],
  [0.932469514203152, 0.08566224618958518],
].flatMap(([offset, weight]) =>
  [-offset, offset].map((signed) => ({ node: (1 + signed) / 2, weight })),
);
