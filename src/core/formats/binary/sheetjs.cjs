// SheetJS is slow to load, and of the ways to load it later only `require` is synchronous.
// eslint-disable-next-line @typescript-eslint/no-require-imports
exports.loadSheetJs = () => require('@e965/xlsx/dist/xlsx.mini.min.js');
