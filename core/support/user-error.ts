/** The kinds of failure that programs tell apart. The library promises them. */
export type ErrorCode = 'UNKNOWN_COMMAND' | 'INVALID_ARGUMENT' | 'CANNOT_READ' | 'CANNOT_WRITE' | 'REFUSED';

/** A failure that the user can mend. Its message is a whole sentence and is shown as it is. */
export class UserError extends Error {
  /** As the library exports it. */
  override readonly name: string = 'PatchwrightError';
  code: ErrorCode;

  constructor(message: string, code: ErrorCode = 'REFUSED') {
    super(message);
    this.code = code;
  }
}

/** Input past a stated limit. A reader that passes over single faults does not pass over this. */
export class LimitError extends UserError {}

/** A fault in a file, reported with its name and, where there is one, the line. */
export class FileError extends UserError {
  readonly line: number | undefined;

  constructor(fileName: string, line: number | undefined, cause: string) {
    super(`${fileName}${line === undefined ? '' : `, line ${line}`}: ${cause}`);
    this.line = line;
  }
}

/** The kind of a failure is known by what was being done, not by where it is found. */
export function failingAs<Value>(code: ErrorCode, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError) error.code = code;
    throw error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
