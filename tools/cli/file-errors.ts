import { EncodingError } from "../../bindings/core/decode.ts";
import { CommandError } from "./command.ts";

const PROBLEMS: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder; name a file in it",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would be larger than is allowed",
  ELOOP: "its links lead in a circle",
  EPIPE: "nothing reads it any more",
  EBADF: "it is not open for that",
  ERR_FS_FILE_TOO_LARGE: "it is too large",
  ERR_STRING_TOO_LONG: "it is too large",
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Turns a failure of the file system or of an encoding into a message that names the file. Any other is thrown on. */
export function fileError(action: "read" | "write", name: string, error: unknown): CommandError {
  if (error instanceof CommandError) return error;
  if (error instanceof EncodingError) return new CommandError(`${name}: ${error.message}`);
  const code = codeOf(error);
  if (!code) throw error;
  return new CommandError(`Cannot ${action} ${name}: ${PROBLEMS[code] ?? (error as Error).message}.`);
}
