import { MediaQuery } from 'svelte/reactivity';
import { Remembered } from './remembered.svelte.ts';

const systemIsDark = new MediaQuery('prefers-color-scheme: dark');
const choice = new Remembered<'system' | 'light' | 'dark'>('theme', 'system');

export const theme = {
  get name(): 'light' | 'dark' {
    return choice.value === 'system' ? (systemIsDark.current ? 'dark' : 'light') : choice.value;
  },

  /** Switching to what the system has goes back to following it. */
  switch(): void {
    const toDark = theme.name === 'light';
    choice.value = toDark === systemIsDark.current ? 'system' : toDark ? 'dark' : 'light';
  },
};

/** The name of a colour in `theme.css`. */
export type Colour = `--${string}`;

/** Asking the page makes it work out all its styles, so each answer is kept. */
const inks: Record<string, string> = {};

/** A colour's value, for a canvas. An effect that asks runs again when the theme changes. */
export function inkOf(colour: Colour): string {
  const key = `${theme.name} ${colour}`;
  return (inks[key] ??= getComputedStyle(document.documentElement).getPropertyValue(colour).trim());
}

const RUN_COLOURS = 6;

export function runColour(id: number): Colour {
  return `--run-${(id - 1) % RUN_COLOURS}`;
}
