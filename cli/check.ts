// bqn2js check: reports what is wrong with programs, without running them or writing anything.
import { resolve } from 'node:path';
import { showLine } from '../compiler/diagnostics.ts';
import { ANONYMOUS } from '../compiler/files.ts';
import { check, type Finding } from '../compiler/language/check.ts';
import { Document } from '../compiler/language/document.ts';
import { Project } from '../compiler/language/project.ts';
import { cleanText } from '../compiler/syntax/source.ts';
import { print } from '../runtime/system/output.ts';
import { BQNError } from '../runtime/values/errors.ts';
import { readInput } from './input.ts';
import { report } from './report.ts';
import { inputsAt } from './targets.ts';

/** A file's name or a message may have them, and they would act on a terminal. */
const withoutControls = (text: string): string => text.replace(/\p{Cc}/gu, '�');

function show(name: string, document: Document, { severity, message, at }: Finding): string {
  const [line, column] = at.split(':').map(Number);
  return `${withoutControls(`${name}:${at}: ${severity}: ${message}`)}\n${showLine(document.lineText(line - 1), column)}\n`;
}

export function checkFiles(paths: string[], { params }: { params?: string[] }): number {
  const project = new Project();
  const checked = new Set<string>();
  let status = 0;

  /** What cannot be read is reported, and the rest still checked. */
  function reading(read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof BQNError)) throw error;
      status = report(error);
    }
  }

  function checkFile(input: string): void {
    if (checked.has(resolve(input))) return;
    checked.add(resolve(input));
    const { source, filename } = readInput(input, undefined);
    const document = new Document(cleanText(source), filename && resolve(filename), params);
    for (const finding of check(project, document)) {
      print(show(filename ?? ANONYMOUS, document, finding));
      if (finding.severity === 'error') status = 1;
    }
  }

  for (const path of paths) reading(() => inputsAt(path).forEach((input) => reading(() => checkFile(input))));
  return status;
}
