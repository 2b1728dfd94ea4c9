import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function temporaryPath(folder: string): string {
  return join(folder, `.query-lab-${randomUUID()}.tmp`);
}

/** A file that is written under another name, and takes its own only once it is whole. */
export class WholeFile {
  readonly folder: string;
  private readonly path: string;
  private readonly temporary: string;
  private descriptor?: number;

  /** `replaced` is the file that has the name now. */
  constructor(
    path: string,
    private readonly replaced: fs.Stats | undefined,
  ) {
    this.path = behindLinks(path);
    this.folder = dirname(this.path);
    this.temporary = temporaryPath(this.folder);
    // A rename would replace a read-only file too.
    if (replaced) fs.accessSync(this.path, fs.constants.W_OK);
    for (const signal of SIGNALS) process.on(signal, this.interrupt);
    try {
      this.descriptor = fs.openSync(this.temporary, 'wx', replaced && 0o600);
    } catch (error) {
      this.stopListening();
      throw error;
    }
  }

  write(data: string | Uint8Array): void {
    fs.writeFileSync(this.opened(), data);
  }

  commit(): void {
    if (this.replaced) copyAccess(this.replaced, this.opened());
    // Otherwise a power cut could leave the name with only a part of the bytes.
    fs.fsyncSync(this.opened());
    this.closeDescriptor();
    fs.renameSync(this.temporary, this.path);
  }

  /** Removes what was not committed. */
  close(): void {
    this.closeDescriptor();
    fs.rmSync(this.temporary, { force: true });
    this.stopListening();
  }

  /** Ends by the signal itself, so that a shell's loop stops too. */
  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.close();
    process.kill(process.pid, signal);
  };

  private stopListening(): void {
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
  }

  private opened(): number {
    if (this.descriptor === undefined) throw new Error('the file is closed');
    return this.descriptor;
  }

  private closeDescriptor(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Unlike `realpath`, this follows a link to a file that is not there yet. */
function behindLinks(path: string): string {
  const folder = fs.realpathSync.native(dirname(path));
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return join(folder, basename(path));
  const target = fs.readlinkSync(path);
  return behindLinks(isAbsolute(target) ? target : folder + sep + target);
}

function copyAccess({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  const changes = [
    () => fs.fchmodSync(descriptor, mode & 0o777),
    () => fs.fchownSync(descriptor, -1, gid),
    () => fs.fchownSync(descriptor, uid, -1),
  ];
  for (const change of changes) {
    try {
      change();
    } catch {
      // Only root may give a file away, and some network drives have neither owners nor modes.
    }
  }
}
