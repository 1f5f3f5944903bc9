import { existsSync, statSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../core/base/input-error.ts';
import { quoted, suggestion } from '../core/base/phrases.ts';
import { applyOverrides, parseOverride, type Override } from '../core/case/overrides.ts';
import { isPresetName, PRESET_NAMES } from '../core/case/presets.ts';
import { readCaseFile } from '../core/formats/case-file.ts';
import { withFilesRead } from '../core/formats/linked-files.ts';
import { readerBeside } from '../workspace/disk/files.ts';
import { RepeatableOption, tellReplaced } from './repeated-flags.ts';
import { tellNotes } from './table-options.ts';
import { readSource } from './user-files.ts';

export interface CaseOptions {
  set?: string[];
  probes?: number[];
}

export function takingCase(
  command: Command,
  help = 'a case file, or the name of a preset',
): Command {
  return command
    .argument('<case>', help)
    .addOption(
      new RepeatableOption(
        '--set <field=value>',
        'override a field, as in mesh.cells=400 (repeatable)',
      ),
    );
}

export function isFile(argument: string): boolean {
  return existsSync(argument) && !statSync(argument).isDirectory();
}

function readArgument(argument: string): unknown {
  if (!isFile(argument) && isPresetName(argument)) return argument;
  if (isFile(argument) || /[./\\]/.test(argument))
    return readCaseFile(readSource(argument), argument);
  throw new InputError(
    `${quoted(argument)} is neither a file nor a preset; ${suggestion(argument, PRESET_NAMES)}`,
  );
}

/** A mesh file shares no field with the mesh that it replaces. */
function startingAfresh(override: Override): Override {
  const isToFile = override.field === 'mesh.type' && override.value === 'file';
  return isToFile ? { field: 'mesh', value: { type: 'file' } } : override;
}

function tellReplacedFields(overrides: Override[]): void {
  const given = new Map<string, string>();
  for (const { field, value } of overrides) {
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    tellReplaced(field, given.get(field) ?? text, text);
    given.set(field, text);
  }
}

/** The case that a command's argument and its `--set` options describe. It is not yet checked. */
export function loadCase(argument: string, { set = [], probes }: CaseOptions): unknown {
  const overrides = set.map(parseOverride).map(startingAfresh);
  if (probes) overrides.push({ field: 'probes', value: probes });
  tellReplacedFields(overrides);
  const input = applyOverrides(readArgument(argument), overrides);
  return withFilesRead(input, { read: readerBeside(argument, readSource), onNotes: tellNotes });
}
