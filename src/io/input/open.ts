// From an input to the files in it, unpacked.
import { TempFile } from '../../baskets/temp-file.js';
import { nodeModule } from '../../common/platform.js';
import { Fault, inFile } from '../../rows/fault.js';
import type { FormatOptions } from '../options.js';
import { ByteStream } from './byte-stream.js';
import { gunzip } from './gunzip.js';
import type { Scope } from '../../common/scope.js';
import { openStored, seekableBlob, type Seekable, type StoredFile } from './stored.js';
import { chooseMembers, listMembers, unzip } from './zip.js';

/** How far the reading of a stored file has come, in its own bytes. */
export interface Meter {
  done: number;
  total?: number;
}

export interface UnpackedFile {
  name: string;
  compression?: 'gzip' | 'zip';
  /** All the files in the zip that holds this one. */
  members?: string[];
  stream: ByteStream;
  /** Its first bytes, a character for each. */
  signature: string;
  /** Absent if it is packed or comes as a stream. */
  seekable?: Seekable;
  meter: Meter;
}

/** With `anyMember`, a zip of several files gives its first, unless one is chosen. */
export type Opening = { options: FormatOptions; scope: Scope; anyMember: boolean };

type Origin = Pick<UnpackedFile, 'compression' | 'members' | 'meter'>;

const MAX_NESTING = 3;
/** A tar file's mark comes this late. */
const SIGNATURE_BYTES = 512;

/** Gives each file of an input in turn: one, unless several members of a zip are asked for. */
export async function* openFiles(input: unknown, opening: Opening): AsyncGenerator<UnpackedFile> {
  const file = await openStored(input, opening.scope);
  const meter = { done: 0, total: file.seekable?.size };
  yield* unpack({ ...file, chunks: metered(file.chunks, meter) }, { meter }, 0, opening);
  await file.close?.();
}

export async function* metered(chunks: AsyncIterable<Uint8Array>, meter: Meter): AsyncIterable<Uint8Array> {
  for await (const chunk of chunks) {
    meter.done += chunk.length;
    yield chunk;
  }
}

async function* unpack(
  file: StoredFile,
  origin: Origin,
  depth: number,
  opening: Opening,
): AsyncGenerator<UnpackedFile> {
  const { options, scope } = opening;
  const { name } = file;
  const stream = new ByteStream(file.chunks);
  try {
    const start = await stream.peek(SIGNATURE_BYTES);
    if (stream.fault && start.length === 0 && depth === 0) throw stream.fault;
    const signature = String.fromCharCode(...start);
    // eslint-disable-next-line no-control-regex
    const packing = /^\x1f\x8b/.test(signature) ? 'gzip' : /^PK(\x03\x04|\x05\x06)/.test(signature) ? 'zip' : undefined;
    if (!packing) return yield { name, ...origin, stream, signature, seekable: file.seekable };
    if (depth === MAX_NESTING) throw new Fault('Archives are nested over 3 deep. Unpack them first.', 'LIMIT_EXCEEDED');
    origin = { compression: packing, ...origin };
    if (packing === 'gzip') return yield* unpack({ name, chunks: gunzip(stream, scope) }, origin, depth + 1, opening);

    const archive = file.seekable ?? (await setAside(stream, scope));
    const members = await listMembers(archive);
    const wanted = origin.members ? undefined : (options.member ?? (opening.anyMember ? members[0]?.name : undefined));
    for (const member of chooseMembers(members, wanted)) {
      const meter = { done: 0, total: member.packedSize };
      const read: Seekable['read'] = (position, length) => {
        meter.done = Math.min(meter.total, position + length - member.position);
        return archive.read(position, length);
      };
      const inner = { name: `${name}/${member.name}`, chunks: await unzip({ ...archive, read }, member, scope) };
      yield* unpack(inner, { ...origin, meter, members: members.map((each) => each.name) }, depth + 1, opening);
    }
  } catch (error) {
    throw inFile(name, error);
  }
}

/** A zip's directory is at its end, so one that comes as a stream is stored first. */
async function setAside(stream: ByteStream, scope: Scope): Promise<Seekable> {
  if (!nodeModule('fs')) {
    const parts = [];
    for await (const chunk of stream) parts.push(new Blob([chunk as BlobPart]));
    return seekableBlob(new Blob(parts));
  }
  const file = new TempFile();
  scope.defer(() => file.close());
  let size = 0;
  for await (const chunk of stream) size = file.append(chunk) + chunk.length;
  return {
    size,
    read: async (position, length) => file.read(position, Math.max(0, Math.min(length, size - position))),
  };
}
