import { afterEach, expect, test, vi } from 'vitest';
import { coreCount, spareAddressSpace, spareMemory } from '../../../src/engine/runtime/capacity.js';

afterEach(() => vi.restoreAllMocks());

/** Stands in for a machine of 16 cores that has just these files. */
function onMachine(files) {
  const readFileSync = (path) => files[path] ?? expect.fail('no such file');
  const modules = { 'node:os': { availableParallelism: () => 16 }, 'node:fs': { readFileSync } };
  vi.spyOn(process, 'getBuiltinModule').mockImplementation(
    (name) => ({ ...modules, 'node:process': process })[name],
  );
}

const version2 = (folder, text) => ({ [`/sys/fs/cgroup${folder}/cpu.max`]: `${text}\n` });
const version1 = (folder, quota) => ({
  [`/sys/fs/cgroup/cpu${folder}/cpu.cfs_quota_us`]: `${quota}\n`,
  [`/sys/fs/cgroup/cpu${folder}/cpu.cfs_period_us`]: '100000\n',
});

test.each([
  ['no control groups', undefined, {}, 16],
  ['version 2, without a quota', '0::/\n', version2('', 'max 100000'), 16],
  ['version 2', '0::/\n', version2('', '250000 100000'), 2],
  ['a part of a core', '0::/\n', version2('', '25000 50000'), 1],
  ['more than there are', '0::/\n', version2('', '6400000 100000'), 16],
  [
    'a quota further up',
    '0::/a/b\n',
    { ...version2('/a', '300000 100000'), ...version2('/a/b', '800000 100000') },
    3,
  ],
  ['version 1, without a quota', '1:cpu:/\n', version1('', -1), 16],
  ['version 1, beside version 2', '3:cpuset:/x\n2:cpu,cpuacct:/a\n0::/y\n', version1('/a', 400_000), 4],
  ['version 1, with only its own group visible', '2:cpuacct,cpu:/docker/1f\n', version1('', 200_000), 2],
])('the count of cores obeys a quota: %s', (_, groups, files, count) => {
  onMachine({ '/proc/self/cgroup': groups, ...files });
  expect(coreCount()).toBe(count);
});

test('what is spare is the soft limit less what is used', () => {
  vi.spyOn(process, 'constrainedMemory').mockReturnValue(0);
  const status = { '/proc/self/status': 'VmSize:\t    2 kB\nVmData:\t    1 kB\n' };
  const limits = (value) => ({
    '/proc/self/limits': `Max data size   ${value}   unlimited   bytes\nMax address space   ${value}   unlimited   bytes\n`,
  });
  onMachine({ ...status, ...limits(4096) });
  expect([spareAddressSpace(), spareMemory()]).toEqual([2048, 3072]);
  onMachine({ ...status, ...limits('unlimited') });
  expect([spareAddressSpace(), spareMemory()]).toEqual([Infinity, Infinity]);
});
