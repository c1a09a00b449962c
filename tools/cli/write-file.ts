// Writing a file so that it is never left half written, and stays the same file to everyone who uses it.

import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { CommandError, type Io } from "./command.ts";
import { codeOf, fileError } from "./file-errors.ts";

/** Linux gives up after this many too. */
const MAX_LINKS = 40;
/** Where `/dev/stdout` and its like lead, on macOS and on Linux. */
const DESCRIPTOR_PATH = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd/(\\d+)$`);

/** Writes to a path that the user gave, which may also be a device, a pipe or a name for standard output. */
export async function writeOutput(path: string, content: string, io: Io): Promise<void> {
  try {
    const target = followLinks(path);
    // Opening a descriptor's path afresh would lose its place in the file, and with it what `>>` was to keep.
    if (target === 1) await io.stdout.write(content);
    else if (target === 2) await io.stderr.write(content);
    else if (typeof target === "number") writeFileSync(target, content);
    else {
      const existing = statSync(target, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) writeFileSync(target, content);
      else writeWhole(target, Buffer.from(content), existing);
    }
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Gives new content to a file that held `original` when it was read. */
export function replaceFile(path: string, original: Uint8Array, content: Uint8Array): void {
  try {
    const target = followLinks(path);
    if (typeof target === "number" || !statSync(target).isFile()) {
      throw new CommandError(`Cannot write ${path}: --write needs a file, not a pipe or a device.`);
    }
    if (!readFileSync(target).equals(original)) {
      throw new CommandError(`Cannot write ${path}: something else has changed it since it was read.`);
    }
    writeWhole(target, content, statSync(target));
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** The path that a chain of links ends at, whether or not a file is there yet; or the open descriptor that it names. */
function followLinks(start: string): string | number {
  let path = start;
  for (let count = 0; count < MAX_LINKS; count++) {
    path = join(realpathSync.native(dirname(path)), basename(path));
    const descriptor = DESCRIPTOR_PATH.exec(path)?.[1];
    if (descriptor) return Number(descriptor);
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    // Not `resolve`, which would take a ".." in the link before the links that stand in front of it.
    const next = readlinkSync(path);
    path = isAbsolute(next) ? next : dirname(path) + sep + next;
  }
  return path;
}

/**
 * Writes a new file beside the target and renames it, so that a reader sees the old content or the new. Where a new
 * file cannot stand in for the old one, because of its other names or its owner, the old one is written over.
 */
function writeWhole(target: string, content: Uint8Array, existing: Stats | undefined): void {
  // Renaming needs only the folder's permission, so it would override a read-only file.
  if (existing) accessSync(target, constants.W_OK);
  const copy = join(dirname(target), `.dsel-${crypto.randomUUID()}.tmp`);
  try {
    const canStandIn = writeCopy(copy, content, existing);
    // The copy is kept meanwhile, in case the machine stops in the middle.
    if (canStandIn) renameSync(copy, target);
    else writeOver(target, content);
  } catch (error) {
    // A file that is mounted by itself, as in a container, cannot be renamed over.
    if (codeOf(error) !== "EBUSY") throw error;
    writeOver(target, content);
  } finally {
    rmSync(copy, { force: true });
  }
}

/** Returns whether the copy can take the place of the existing file. */
function writeCopy(path: string, content: Uint8Array, existing: Stats | undefined): boolean {
  const file = openSync(path, "wx", existing && 0o600);
  try {
    writeFileSync(file, content);
    fsyncSync(file);
    return !existing || (existing.nlink === 1 && takeOwnerAndMode(file, existing));
  } finally {
    closeSync(file);
  }
}

function takeOwnerAndMode(file: number, { uid, gid, mode }: Stats): boolean {
  try {
    fchownSync(file, uid, gid);
    fchmodSync(file, mode);
    return true;
  } catch {
    return false;
  }
}

/** The file is not emptied first, so after a failure its old content can be put back without needing more room. */
function writeOver(path: string, content: Uint8Array): void {
  const original = readFileSync(path);
  const file = openSync(path, "r+");
  const fill = (bytes: Uint8Array): void => {
    for (let at = 0; at < bytes.length; ) at += writeSync(file, bytes, at, bytes.length - at, at);
    ftruncateSync(file, bytes.length);
    fsyncSync(file);
  };
  try {
    fill(content);
  } catch (error) {
    fill(original);
    throw error;
  } finally {
    closeSync(file);
  }
}
