// The modules of a bundler that lets a plugin make some up: each tag is one, which is remembered until it is asked for.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { BQN, fileOf, NOT_MODULE, TAG_ID, TAG_SPECIFIER, tagId, tagSpecifier } from './ids.ts';
import type { PluginOptions } from './options.ts';
import { replaceTags } from './replace-tags.ts';
import { compileFile, compileTag, extractTags, isIncluded, type Host, type Output } from './steps.ts';
import type { Template } from './template.ts';

export class Modules {
  /** By the id of the tag's module, so that no tag stands for a file that does not hold it. */
  private readonly templates = new Map<string, Template>();

  constructor(private readonly options: PluginOptions = {}) {}

  /** The id of a tag's module, if the specifier is one's. */
  resolve(specifier: string, importer: string): string | undefined {
    const hash = TAG_SPECIFIER.exec(specifier)?.[1];
    return hash && tagId(fileOf(importer), hash);
  }

  /** The code of a .bqn file or of a tag; undefined for any other module, and for a file that has no host. */
  load(id: string, hostFor: (file: string) => Host | undefined): Output | undefined {
    if (!BQN.test(id) || NOT_MODULE.test(id)) return undefined;
    const [, holder, hash] = TAG_ID.exec(id) ?? [];
    const file = resolve(holder ?? fileOf(id));
    const ours = holder ? true : file.endsWith('.bqn') && isIncluded(file, this.options);
    const host = ours ? hostFor(file) : undefined;
    if (!host) return undefined;
    return holder
      ? compileTag(file, this.templateOf(file, hash), this.options, host)
      : compileFile(file, this.options, host);
  }

  /** A JavaScript or TypeScript module without its tags; undefined if it stays as it is. */
  transform(code: string, id: string, warn: (message: string) => void): Output | undefined {
    if (id.startsWith('\0') || BQN.test(id) || NOT_MODULE.test(id)) return undefined;
    const file = resolve(fileOf(id));
    const specifierOf = (hash: string, template: Template): string => {
      this.templates.set(tagId(file, hash), template);
      return tagSpecifier(hash);
    };
    return extractTags(code, file, this.options, { specifierOf, warn });
  }

  private templateOf(file: string, hash: string): Template {
    // A bundler with a cache may ask for a tag without having shown its module to this plugin.
    const template =
      this.templates.get(tagId(file, hash)) ?? replaceTags(readFileSync(file, 'utf8'), file)?.templates.get(hash);
    if (!template) throw new Error(`${file} has changed, and no longer has this bqn tag`);
    return template;
  }
}
