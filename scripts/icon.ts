import { readFileSync } from 'node:fs';
import { launchChromium } from '../test/desktop/hosts.ts';

/** Draws resources/icon.png, which the window and the installers use, from icon.svg. */

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 512, height: 512 } });
await page.setContent(`<body style="margin: 0">${readFileSync('resources/icon.svg', 'utf8')}`);
await page.screenshot({ path: 'resources/icon.png', omitBackground: true });
await browser.close();
