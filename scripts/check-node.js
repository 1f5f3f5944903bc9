// Scripts and tests run TypeScript as it is. This file is JavaScript, so that an older Node can say so.
if (!process.features.typescript) {
  console.error(
    `Shockgrid needs Node 22.18 or newer, and this is ${process.versions.node}: upgrade it, or on Linux run "npm ci" again and allow the optional package "node".`,
  );
  process.exit(1);
}
