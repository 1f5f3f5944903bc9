import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { bestOf, millisecondsOf, projectFile, report, scratchFolder } from './measure.ts';

/** The whole process of the bundled command, each time with a new database. */
export async function installed(): Promise<void> {
  execFileSync('npm', ['run', '-s', 'build:package'], { cwd: projectFile('') });
  let count = 0;
  const timeOn = (node: string) => (): Promise<number> => {
    const database = join(scratchFolder, `installed-${count++}.db`);
    return millisecondsOf(() =>
      execFileSync(node, [projectFile('bin/shockgrid.js'), 'run', 'sod', '--db', database]),
    );
  };
  // npm itself runs on the machine's own Node, from which an old one must start the command again.
  for (const node of new Set([
    process.execPath,
    process.env.npm_node_execpath ?? process.execPath,
  ])) {
    const { time } = await bestOf(5, { time: timeOn(node) });
    const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
    report(`shockgrid run sod, started from Node ${version}`, time / 1000, 's', { most: 0.7 });
  }
}
