// How many threads this process can afford. Node counts the machine's cores, but a container may have a share of them,
// and V8 aborts the process where a new thread finds no room. Linux tells of such limits in files.
import { nodeModule } from '../../support/host.js';

/** The text of one of Linux's files; empty on other systems, and where it may not be read. */
function systemFile(path: string): string {
  const files = nodeModule('node:fs') as { readFileSync(path: string, encoding: 'utf8'): string } | undefined;
  try {
    return files?.readFileSync(path, 'utf8') ?? '';
  } catch {
    return '';
  }
}

/** How many cores' time the control group in `folder` may use. Without a quota, version 2 says `max` and version 1 says -1. */
function quotaIn(folder: string): number {
  const [quota, period] = systemFile(`${folder}/cpu.max`).split(' ');
  const cores = quota
    ? Number(quota) / Number(period)
    : Number(systemFile(`${folder}/cpu.cfs_quota_us`)) / Number(systemFile(`${folder}/cpu.cfs_period_us`));
  return cores > 0 ? cores : Infinity;
}

/** The least quota of this process's control group and of those above it. In a container, only the topmost may be visible. */
function cpuQuota(): number {
  const groups = systemFile('/proc/self/cgroup');
  const [, version1] = /^\d+:(?:\w+,)*cpu(?:,\w+)*:(.*)/m.exec(groups) ?? [];
  const [, version2] = /^0::(.*)/m.exec(groups) ?? [];
  let folder = version1 === undefined ? '/sys/fs/cgroup' : '/sys/fs/cgroup/cpu';
  let least = quotaIn(folder);
  for (const name of (version1 ?? version2 ?? '').match(/\/[^/]+/g) ?? [])
    least = Math.min(least, quotaIn((folder += name)));
  return least;
}

/** How many threads can run at once: the cores, or a container's whole share of them. Outside Node it is 1. */
export function coreCount(): number {
  const system = nodeModule('node:os') as { availableParallelism(): number } | undefined;
  return Math.max(1, Math.min(system?.availableParallelism() ?? 1, Math.floor(cpuQuota())));
}

/** The bytes that are left under a `ulimit`, given the names that Linux has for the limit and for its use. */
function leftUnder(limitName: string, useName: string): number {
  const [, limit] = new RegExp(`^${limitName} +(\\d+)`, 'm').exec(systemFile('/proc/self/limits')) ?? [];
  if (limit === undefined) return Infinity;
  const [, kibibytes] = new RegExp(`^${useName}:\\s*(\\d+)`, 'm').exec(systemFile('/proc/self/status')) ?? [];
  return Number(limit) - 1024 * Number(kibibytes ?? 0);
}

/** How many more bytes the process may reserve under `ulimit -v`. Without that limit it is Infinity. */
export const spareAddressSpace = (): number => leftUnder('Max address space', 'VmSize');

/** How many more bytes the process may fill, in a container or under `ulimit -d`. Without those limits it is Infinity. */
export function spareMemory(): number {
  const node = nodeModule('node:process') as typeof process | undefined;
  const allowed = node?.constrainedMemory();
  const inContainer = node !== undefined && allowed ? allowed - node.memoryUsage.rss() : Infinity;
  return Math.min(inContainer, leftUnder('Max data size', 'VmData'));
}
