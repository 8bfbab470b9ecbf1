// Files are written in a hidden folder, and then take the place of the earlier ones as one set.
// A mark stands in the output folder while they are moved. Whoever finds that mark puts the earlier set back.
import { randomUUID } from "node:crypto";
import { existsSync, lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readIfFile, unlessRefused } from "../../inputs/disk.js";
import { refusal } from "../../inputs/faults.js";
import { INCOMPLETE_MARK } from "../../trail/incomplete-mark.js";

const HIDDEN_FOLDER = /^\.fairpath-[0-9a-f-]{36}$/;
const NOTICE =
  "The results in this folder are incomplete, because a command stopped while it replaced them.\nThe next command that writes here puts the earlier results back first. It needs the next line for that.\n";

/** Where one command keeps its drafts. It is plain data, so that a thread can send it. */
export interface Drafts {
  readonly folder: string;
  /** It holds the drafts under `new`, and the files that they replace under `old`. */
  readonly hidden: string;
  /** Whether the command made the output folder. */
  readonly isNew: boolean;
}

interface Mark {
  readonly hidden: string;
  readonly written: readonly string[];
}

const isThere = (file: string): boolean => lstatSync(file, { throwIfNoEntry: false }) !== undefined;

export function planDrafts(folder: string, isNew: boolean): Drafts {
  return { folder, hidden: `.fairpath-${randomUUID()}`, isNew };
}

export function createDrafts({ folder, hidden }: Drafts): void {
  for (const part of ["new", "old"]) mkdirSync(join(folder, hidden, part), { recursive: true });
}

export function locateDraft({ folder, hidden }: Drafts, name: string): string {
  return join(folder, hidden, "new", name);
}

/** This can be stopped and begun again at any point, since a draft that has been taken back is not taken again. */
function restore(folder: string, { hidden, written }: Mark): void {
  for (const name of written) {
    const draft = join(folder, hidden, "new", name);
    if (isThere(draft)) continue;
    if (isThere(join(folder, name))) renameSync(join(folder, name), draft);
    else writeFileSync(draft, "");
  }
  const old = join(folder, hidden, "old");
  for (const name of readdirSync(old)) renameSync(join(old, name), join(folder, name));
  rmSync(join(folder, INCOMPLETE_MARK));
}

/** The earlier files all leave before the first new one arrives, so the folder never shows a mixture. */
export function publishDrafts(drafts: Drafts, written: readonly string[], removed: readonly string[]): void {
  const { folder, hidden } = drafts;
  const mark: Mark = { hidden, written };
  writeFileSync(join(folder, hidden, INCOMPLETE_MARK), `${NOTICE}${JSON.stringify(mark)}\n`, { flush: true });
  renameSync(join(folder, hidden, INCOMPLETE_MARK), join(folder, INCOMPLETE_MARK));
  try {
    for (const name of new Set([...written, ...removed]))
      if (isThere(join(folder, name))) renameSync(join(folder, name), join(folder, hidden, "old", name));
    for (const name of written) renameSync(locateDraft(drafts, name), join(folder, name));
    rmSync(join(folder, INCOMPLETE_MARK));
  } catch (error) {
    // If this fails too, the next command will finish it.
    unlessRefused(() => restore(folder, mark));
    throw error;
  }
}

/** Removes a command's drafts, unless a repair still needs them. A folder that it made and left empty goes too. */
export function discardDrafts({ folder, hidden, isNew }: Drafts): void {
  if (existsSync(join(folder, INCOMPLETE_MARK))) return;
  unlessRefused(() => rmSync(join(folder, hidden), { recursive: true, force: true }));
  if (isNew) unlessRefused(() => rmdirSync(folder));
}

function readMark(folder: string): Mark | undefined {
  try {
    const mark = JSON.parse(readIfFile(join(folder, INCOMPLETE_MARK)).slice(NOTICE.length)) as Mark;
    const isSound = HIDDEN_FOLDER.test(mark.hidden) && mark.written.every((name) => /^[^./\\][^/\\]*$/.test(name));
    return isSound && ["new", "old"].every((part) => isThere(join(folder, mark.hidden, part))) ? mark : undefined;
  } catch {
    return undefined;
  }
}

/** Clears up after commands that were killed, and tells whether it put files back. The folder must be locked. */
export function repairFolder(folder: string): boolean {
  const isMarked = existsSync(join(folder, INCOMPLETE_MARK));
  if (isMarked) {
    const mark = readMark(folder);
    if (!mark)
      throw refusal(
        { file: folder },
        `is marked by ${INCOMPLETE_MARK}, but what a repair needs has been removed or changed. Name another folder.`,
      );
    restore(folder, mark);
  }
  for (const hidden of readdirSync(folder).filter((name) => HIDDEN_FOLDER.test(name)))
    discardDrafts({ folder, hidden, isNew: false });
  return isMarked;
}
