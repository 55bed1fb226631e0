import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { present } from "@/lib/model/collections";
import { newId } from "@/lib/model/rows";

/** In characters of JSON. */
const BLOCK_LENGTH = 64 * 1024;
/** A list of no more blocks needs no file. */
const BLOCKS_HELD = 64;

/** Some values in a row, each a line of JSON. */
interface Block {
  first: number;
  /** The lines, or where they are in the file. */
  lines: string | { offset: number; size: number };
}

/** A list that takes next to no memory however long it grows. It blocks its thread, so it is for workers and commands. */
export class DiskList<T> implements Iterable<T> {
  length = 0;
  private readonly blocks: Block[] = [];
  /** The newest lines, which make no block yet. */
  private open = { first: 0, lines: "" };
  /** What `at` has given out stays in memory, so that changes to it last. */
  private readonly taken = new Map<number, T>();
  private file: { fd: number; size: number } | undefined;

  push(value: T): number {
    this.open.lines += `${JSON.stringify(value)}\n`;
    this.length++;
    if (this.open.lines.length >= BLOCK_LENGTH) {
      const { first, lines } = this.open;
      this.blocks.push({ first, lines: this.blocks.length < BLOCKS_HELD ? lines : this.write(lines) });
      this.open = { first: this.length, lines: "" };
    }
    return this.length;
  }

  at(index: number): T | undefined {
    if (index < this.length && !this.taken.has(index)) {
      const block =
        index >= this.open.first ? this.open : present(this.blocks.findLast(({ first }) => first <= index));
      this.taken.set(index, JSON.parse(present(this.linesOf(block)[index - block.first])) as T);
    }
    return this.taken.get(index);
  }

  *[Symbol.iterator](): Generator<T> {
    for (const block of [...this.blocks, this.open])
      for (const [at, line] of this.linesOf(block).entries())
        yield this.taken.get(block.first + at) ?? (JSON.parse(line) as T);
  }

  close(): void {
    if (this.file) closeSync(this.file.fd);
    this.file = undefined;
  }

  private write(lines: string): Block["lines"] {
    if (!this.file) {
      // It has no name, so a crash leaves nothing behind.
      const name = path.join(tmpdir(), `tagtree-${newId()}`);
      this.file = { fd: openSync(name, "wx+", 0o600), size: 0 };
      unlinkSync(name);
    }
    const [offset, size] = [this.file.size, Buffer.byteLength(lines)];
    writeFileSync(this.file.fd, lines);
    this.file.size += size;
    return { offset, size };
  }

  private linesOf({ lines }: Block): string[] {
    if (typeof lines === "string") return lines.split("\n").slice(0, -1);
    const buffer = Buffer.allocUnsafe(lines.size);
    readSync(present(this.file).fd, buffer, 0, lines.size, lines.offset);
    return buffer.toString().split("\n").slice(0, -1);
  }
}
