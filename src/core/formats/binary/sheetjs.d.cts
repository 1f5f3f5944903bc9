export function loadSheetJs(): typeof import('@e965/xlsx');
