import { describe, expect, test } from 'vitest';
import { range } from '../../../src/core/base/lists.ts';
import { tableText } from '../../../src/core/study/table-text.ts';
import { studyTable } from '../../support/error-tables.ts';

const latexOf = (...args) => tableText(studyTable(...args), 'tex');
const headsIn = (latex) => [...latex.matchAll(/\\toprule\n +(.*) \\\\/g)].map(([, head]) => head);

describe('a name in LaTeX', () => {
  test.each([
    ['Δx ≤ λ', '$\\Delta$x $\\leq$ $\\lambda$'],
    ['m⁻³ c₀', 'm$^{-3}$ c$_{0}$'],
    ['20 °C \u00b5m', '20 $^\\circ$C $\\mu$m'],
    ['é e\u0301 ρ\u0304', "\\'{e} \\'{e} $\\bar{\\rho}$"],
    ['ą', '{\\fontencoding{T1}\\selectfont\\k{a}}'],
    ['a--b–c', 'a-{}-b–c'],
    ['[a]\r\n*b\0', '{[}a{]} {*}b{[U+0000]}'],
  ])('%j is %s', (name, latex) => {
    expect(latexOf(name, {})).toContain(`\\caption{${latex}}`);
  });

  test('names a character without a command by its code, with a macro that only then is defined', () => {
    const latex = latexOf('Ж🚀', {});
    expect(latex).toContain(
      '\\caption[{[U+0416]}{[U+1F680]}]{\\shockgridchar{0416}{Ж}\\shockgridchar{1F680}{🚀}}',
    );
    expect(latex).toContain('\\providecommand');
    expect(latexOf('λ', {})).not.toContain('\\providecommand');
  });
});

describe('a table in LaTeX', () => {
  test('that is too wide comes in parts, which repeat the varied fields and keep an order with its error', () => {
    expect(headsIn(latexOf('A', { 'scheme.order': [5], 'scheme.flux': ['hllc'] }))).toEqual([
      'scheme.order & scheme.flux & cells & L1 (rho) & order & L2 (rho) & order',
      'scheme.order & scheme.flux & cells & max (rho) & order & steps & seconds',
    ]);
  });

  test('numbers its rows if the varied fields alone are too wide', () => {
    const varied = Object.fromEntries(range(12).map((k) => [`field${k}`, [1]]));
    const heads = headsIn(latexOf('A', varied));
    expect(heads.length).toBeGreaterThan(1);
    for (const head of heads) expect(head).toMatch(/^row & /);
  });

  test('has a text that is too long for a cell as a note', () => {
    const text = 'word '.repeat(50).trim();
    const latex = latexOf('A', { a: [text] });
    expect(latex).toContain('    (1) & $6400$');
    expect(latex).toContain(`{\\footnotesize (1) ${text}}`);
  });

  test('of hundreds of rows continues on further pages, with one caption and every row', () => {
    const latex = latexOf('A', { a: range(150) });
    const floats = latex.split('\\begin{table}').slice(1);
    for (const float of floats) expect(float.match(/\\\\\n/g).length).toBeLessThan(50);
    expect(latex.match(/\\caption/g)).toHaveLength(1);
    expect(latex.match(/\$7\d{4}\$/g)).toEqual(range(300).map((k) => `$${70000 + k}$`));
  });
});
