// •file. Each field is a function from the script, to whose folder paths are relative, to the value.
import { namespaceOf } from '../../values/namespaces.ts';
import type { Script } from '../../values/script.ts';
import type { Namespace } from '../../values/types.ts';
import { systemPath } from '../process.ts';
import * as contents from './contents.ts';
import * as entries from './entries.ts';
import * as paths from './paths.ts';

export * from './contents.ts';
export * from './entries.ts';
export { fileAt, fileBaseName, fileExtension, fileName, fileParent, fileParts } from './paths.ts';
export { fileBytes as systemFBytes, fileChars as systemFChars, fileLines as systemFLines } from './contents.ts';
export { systemPath as filePath };

export const systemFile = (script: Script): Namespace =>
  namespaceOf({
    ...(script.path !== undefined && { path: systemPath(script) }),
    At: paths.fileAt(script),
    Name: paths.fileName(),
    Parent: paths.fileParent(),
    BaseName: paths.fileBaseName(),
    Extension: paths.fileExtension(),
    Parts: paths.fileParts(),
    Exists: entries.fileExists(script),
    Type: entries.fileType(script),
    Created: entries.fileCreated(script),
    Accessed: entries.fileAccessed(script),
    Modified: entries.fileModified(script),
    Size: entries.fileSize(script),
    Permissions: entries.filePermissions(script),
    Owner: entries.fileOwner(script),
    RealPath: entries.fileRealPath(script),
    Rename: entries.fileRename(script),
    Copy: entries.fileCopy(script),
    CreateDir: entries.fileCreateDir(script),
    Remove: entries.fileRemove(script),
    RemoveDir: entries.fileRemoveDir(script),
    List: entries.fileList(script),
    Chars: contents.fileChars(script),
    Lines: contents.fileLines(script),
    Bytes: contents.fileBytes(script),
    MapBytes: contents.fileMapBytes(script),
  });
