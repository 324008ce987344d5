/** A private Slurm cluster of one node, on the loopback address and with all its files in one folder. */
import { spawn, spawnSync } from 'node:child_process';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PACKAGES = ['slurmctld', 'slurmd', 'slurm-client'];
const PROGRAMS = ['slurmctld', 'slurmd', 'sbatch', 'squeue', 'sinfo', 'scancel'];
const PATH = `${process.env.PATH}:/usr/sbin:/sbin`;
const POLL_MS = 100;

export async function waitUntil(what, isDone, seconds, signal = undefined) {
  const deadlineMs = performance.now() + 1000 * seconds;
  while (!isDone()) {
    if (performance.now() > deadlineMs) throw new Error(`waited ${seconds} s in vain until ${what}`);
    await sleep(POLL_MS, undefined, { signal });
  }
}

export function outputOf(command, args, options) {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    timeout: 60_000,
    killSignal: 'SIGKILL',
    ...options,
  });
  if (error || status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return stdout;
}

export function installSlurm() {
  const isInstalled = (program) => PATH.split(':').some((folder) => existsSync(join(folder, program)));
  if (PROGRAMS.every(isInstalled)) return;
  if (userInfo().uid !== 0 || !isInstalled('apt-get'))
    throw new Error(`Slurm is missing. On Debian: sudo apt-get install ${PACKAGES.join(' ')}`);
  console.log(`Installing ${PACKAGES.join(', ')}`);
  const options = { env: { ...process.env, PATH, DEBIAN_FRONTEND: 'noninteractive' }, timeout: 300_000 };
  outputOf('apt-get', ['update'], options);
  outputOf('apt-get', ['install', '--yes', '--no-install-recommends', ...PACKAGES], options);
}

/** With NoInAddrAny the daemons listen wherever the host's name points, and they trust every caller. */
async function loopbackAddress() {
  const { address } = await lookup(hostname(), { family: 4 });
  if (!address.startsWith('127.'))
    throw new Error(`the host name ${hostname()} must resolve to a loopback address, got ${address}`);
  return address;
}

async function freePorts(address, count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, address));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function configuration(folder, address, [controllerPort, nodePort], cpus) {
  const { username } = userInfo();
  return `ClusterName=flash-ldpc-test
SlurmctldHost=${hostname().split('.')[0]}(${address})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
KillWait=2
NodeName=node NodeAddr=${address} CPUs=${cpus}
PartitionName=main Nodes=node Default=YES State=UP
`;
}

function environmentOf(pid) {
  try {
    return readFileSync(`/proc/${pid}/environ`, 'utf8').split('\0');
  } catch {
    // It has ended, or is another user's.
    return [];
  }
}

export class Cluster {
  #folder;
  #daemons = [];

  constructor(folder) {
    this.#folder = folder;
    // Slurm's own variables could name another cluster.
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(SLURM|SBATCH|SQUEUE|SINFO|SCANCEL)/.test(name),
    );
    this.env = { ...Object.fromEntries(inherited), PATH, SLURM_CONF: join(folder, 'slurm.conf') };
  }

  run(command, ...args) {
    return outputOf(command, args, { env: this.env, timeout: 15_000 }).trim();
  }

  async start(cpus) {
    const address = await loopbackAddress();
    for (const name of ['state', 'spool']) mkdirSync(join(this.#folder, name), { recursive: true });
    writeFileSync(
      this.env.SLURM_CONF,
      configuration(this.#folder, address, await freePorts(address, 2), cpus),
    );
    // Detached, so that they outlive a Ctrl-C for long enough to cancel the jobs.
    const options = { env: this.env, cwd: this.#folder, stdio: 'ignore', detached: true };
    this.#daemons = [spawn('slurmctld', ['-D'], options), spawn('slurmd', ['-D', '-N', 'node'], options)];
    await waitUntil('the node is idle', () => this.run('sinfo', '--noheader', '--format=%T') === 'idle', 30);
  }

  /** The array indices that are waiting or running. */
  queue() {
    const indices = this.run('squeue', '--noheader', '--array', '--format=%K').match(/\d+/g) ?? [];
    return indices.map(Number).sort((a, b) => a - b);
  }

  /** The processes of this cluster, and of no other, that have these settings in their environment. */
  processes(...settings) {
    const wanted = [`SLURM_CONF=${this.env.SLURM_CONF}`, ...settings];
    const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
    return pids.map(Number).filter((pid) => {
      const environment = environmentOf(pid);
      return wanted.every((setting) => environment.includes(setting));
    });
  }

  logs() {
    const paths = ['slurmctld.log', 'slurmd.log'].map((name) => join(this.#folder, name)).filter(existsSync);
    return paths.flatMap((path) => readFileSync(path, 'utf8').split('\n').slice(-15)).join('\n');
  }

  async stop() {
    if (this.#daemons.length === 0) return;
    try {
      // Jobs first: a task that cannot report its end to the controller keeps trying.
      this.run('scancel', '--partition=main');
      await waitUntil('the jobs are cancelled', () => this.queue().length === 0, 15);
    } finally {
      for (const daemon of this.#daemons) daemon.kill('SIGTERM');
      const isGone = () => this.processes().length === 0;
      await waitUntil('the daemons stop', isGone, 10).catch(() => {
        for (const pid of this.processes()) process.kill(pid, 'SIGKILL');
        return waitUntil('the daemons are killed', isGone, 5);
      });
    }
  }
}
