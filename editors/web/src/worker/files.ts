// The part of Node's `fs` that Go calls: the standard streams, and one folder of files that can only be read.

import { folder } from "./messages.ts";

type Callback = (error: Error | null, result?: unknown) => void;

interface Stored {
  bytes: Uint8Array;
  version: number;
}

const standardInput = 0;
const folderMode = 0o040555;
const fileMode = 0o100444;

/** Answers later, as Go expects: an answer within the call would run Go inside itself. */
function answer(callback: Callback, result: unknown): void {
  queueMicrotask(() => {
    if (result === undefined) {
      callback(Object.assign(new Error("no such file"), { code: "ENOENT" }));
    } else {
      callback(null, result);
    }
  });
}

export class Files {
  readonly #stored = new Map<string, Stored>();
  readonly #open = new Map<number, { path: string; unread: Uint8Array }>();
  readonly #input: Uint8Array[] = [];
  readonly #output: (descriptor: number, bytes: Uint8Array) => void;
  #waitingRead: (() => void) | undefined;
  #counter = 2; // gives descriptors and versions

  constructor(output: (descriptor: number, bytes: Uint8Array) => void) {
    this.#output = output;
  }

  put(name: string, bytes: Uint8Array): void {
    this.#stored.set(`${folder}/${name}`, { bytes, version: ++this.#counter });
  }

  feed(bytes: Uint8Array): void {
    this.#input.push(bytes);
    const read = this.#waitingRead;
    this.#waitingRead = undefined;
    read?.();
  }

  #stat(path: string | undefined): object | undefined {
    const file = this.#stored.get(path ?? "");
    if (!file && path !== folder) {
      return undefined;
    }
    const unused = { dev: 0, ino: 0, nlink: 1, uid: 0, gid: 0, rdev: 0, blksize: 0, blocks: 0, atimeMs: 0, ctimeMs: 0 };
    const mode = file ? fileMode : folderMode;
    return { ...unused, mode, size: file?.bytes.length ?? 0, mtimeMs: file?.version ?? 0, isDirectory: () => !file };
  }

  #readInput(into: Uint8Array, callback: Callback): void {
    const first = this.#input.shift();
    if (!first) {
      this.#waitingRead = () => {
        this.#readInput(into, callback);
      };
      return;
    }
    if (first.length > into.length) {
      this.#input.unshift(first.subarray(into.length));
    }
    answer(callback, copy(first, into));
  }

  /** The functions that take the place of Go's stubs. */
  readonly calls = {
    writeSync: (descriptor: number, bytes: Uint8Array): number => {
      this.#output(descriptor, bytes);
      return bytes.length;
    },
    write: (
      descriptor: number,
      bytes: Uint8Array,
      _from: number,
      _size: number,
      _at: null,
      callback: Callback,
    ): void => {
      answer(callback, this.calls.writeSync(descriptor, bytes));
    },
    read: (descriptor: number, into: Uint8Array, _from: number, _size: number, _at: null, callback: Callback): void => {
      if (descriptor === standardInput) {
        this.#readInput(into, callback);
        return;
      }
      const file = this.#open.get(descriptor);
      answer(callback, file && copy(file.unread, into));
      if (file) {
        file.unread = file.unread.subarray(into.length);
      }
    },
    open: (path: string, _flags: number, _mode: number, callback: Callback): void => {
      const descriptor = this.#stat(path) && ++this.#counter;
      if (descriptor) {
        this.#open.set(descriptor, { path, unread: this.#stored.get(path)?.bytes ?? new Uint8Array() });
      }
      answer(callback, descriptor);
    },
    close: (descriptor: number, callback: Callback): void => {
      answer(callback, this.#open.delete(descriptor));
    },
    stat: (path: string, callback: Callback): void => {
      answer(callback, this.#stat(path));
    },
    lstat: (path: string, callback: Callback): void => {
      answer(callback, this.#stat(path));
    },
    fstat: (descriptor: number, callback: Callback): void => {
      answer(callback, this.#stat(this.#open.get(descriptor)?.path));
    },
    readdir: (_path: string, callback: Callback): void => {
      const names = [...this.#stored.keys()].map((path) => path.slice(folder.length + 1));
      answer(callback, names);
    },
  };
}

function copy(from: Uint8Array, into: Uint8Array): number {
  const part = from.subarray(0, into.length);
  into.set(part);
  return part.length;
}
