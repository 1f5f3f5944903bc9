import { expect, onTestFinished, test, vi } from 'vitest';
import { sandboxAdvice, sandboxFlags } from '../../scripts/launch.ts';

test('the sandbox is dropped only for root on Linux, who is told', () => {
  const said = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => said.mockRestore());
  expect([sandboxFlags('linux', 1000), sandboxFlags('darwin', 0)]).toEqual([[], []]);
  expect(sandboxFlags('win32', 0)).toEqual([]);
  expect(said).not.toHaveBeenCalled();
  expect(sandboxFlags('linux', 0)).toEqual(['--no-sandbox']);
  expect(said).toHaveBeenCalledWith(expect.stringContaining('without its sandbox'));
});

test('where user namespaces are restricted, the advice keeps the sandbox', () => {
  const ubuntu = (value) => (name) => (name.includes('apparmor') ? value : undefined);
  expect(sandboxAdvice("Jo's/electron", 'linux', ubuntu('1'))).toMatch(
    /sudo chmod 4755 'Jo'\\''s.chrome-sandbox'$/,
  );
  expect(sandboxAdvice('electron', 'linux', ubuntu('0'))).toBeUndefined();
  expect(sandboxAdvice('electron', 'darwin', ubuntu('1'))).toBeUndefined();
});
