import type { FileClaim, FileHandle, FileSystem } from "../file-system.ts";
import type { OpenFile, OpenRequest } from "../open-file.ts";
import { Image } from "./image.ts";
import { openIndexedFile } from "./indexed-file.ts";
import { layoutEntry, layoutOf } from "./layout.ts";
import { MemoryStore } from "./memory-store.ts";

/** The images that have been read. Connectors share them, and a second OPEN finds one ready. */
const IMAGES = new WeakMap<FileSystem, Map<string, Image>>();

/** Opens an indexed file that is kept as an image among the plain files of a file system. */
export function openMemoryIndexed(fileSystem: FileSystem, request: OpenRequest, claim: FileClaim): OpenFile {
  const { path, mode } = request;
  const layout = layoutEntry(layoutOf(request.description));
  const images = IMAGES.get(fileSystem) ?? new Map<string, Image>();
  IMAGES.set(fileSystem, images);

  const isNew = mode === "output" || fileSystem.kind(path) === undefined;
  const handle = fileSystem.open(path, isNew ? "create" : mode === "input" ? "read" : "update");
  let image: Image;
  try {
    image = isNew ? new Image() : currentImage(images.get(path), handle, claim);
    if (isNew) {
      image.put(layout.key, layout.value);
      image.save(handle);
    }
  } catch (error) {
    handle.close();
    throw error;
  }
  images.set(path, image);
  if (mode === "input") handle.close();
  return openIndexedFile(new MemoryStore(image, mode === "input" ? undefined : handle), request, claim);
}

/** Unsaved changes are those of another connector if the file is shared, and otherwise of a failed CLOSE. */
function currentImage(known: Image | undefined, handle: FileHandle, { use }: FileClaim): Image {
  const usable = known?.hasChanges ? use.sharing === "allOther" : known?.isCurrent(handle);
  return known && usable ? known : Image.load(handle);
}
