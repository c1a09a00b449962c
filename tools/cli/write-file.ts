import { randomUUID } from "node:crypto";
import { access, constants, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { encodeText } from "../../bindings/core/decode.ts";
import { fileError, type Input } from "./inputs.ts";

/** Replaces an input's file with `text`, in the encoding that it was read in. */
export async function rewriteInput(input: Input, text: string): Promise<void> {
  let bytes: Uint8Array;
  try {
    bytes = (input.support.encode ?? encodeText)(text, input);
  } catch (error) {
    throw fileError("write", input.name, error);
  }
  await writeFileAtomically(input.path, bytes);
}

/**
 * A reader sees the old content or the new, never a part. An existing file keeps its mode and, where allowed, its
 * owner; a link keeps pointing at it.
 */
export async function writeFileAtomically(path: string, content: Uint8Array | string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  // A device or a pipe, such as /dev/stdout, is written to and not replaced.
  const isReplaced = existing?.isFile() ?? true;
  const written = isReplaced ? join(dirname(target), `.dsel-${randomUUID()}.tmp`) : target;
  try {
    // Renaming needs only the folder's permission, so it would override a read-only file.
    if (existing) await access(target, constants.W_OK);
    const file = await open(written, isReplaced ? "wx" : "w", existing?.mode);
    try {
      await file.writeFile(content);
      if (existing && isReplaced) {
        await file.chown(existing.uid, existing.gid).catch(() => {});
        await file.chmod(existing.mode);
      }
      if (isReplaced) await file.sync();
    } finally {
      await file.close();
    }
    if (isReplaced) await rename(written, target);
  } catch (error) {
    if (isReplaced) await rm(written, { force: true });
    throw fileError("write", path, error);
  }
}
