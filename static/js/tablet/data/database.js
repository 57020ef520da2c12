// The tablet's own storage. Tablets hold unsent records across updates, so a later version may add
// stores but must go on reading these:
//   outbox  records in the order made, by `seq`      photos  JPEG ArrayBuffers, by UUID
//   walls   the server's state, by [user, UUID]      state   drafts, sent records, earlier photos and more, by key
// Photos are not stored as Blobs, because Safari loses those.

const STORES = { outbox: { keyPath: "seq", autoIncrement: true }, photos: {}, walls: {}, state: {} };

let connection;

export class StorageError extends Error {
  constructor(cause) {
    super(cause?.message ?? "aborted", { cause });
    this.isFull = cause?.name === "QuotaExceededError";
  }
}

// Thrown by a transaction's own work, to end it without storing anything.
export class Withdrawn extends Error {}

function open() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("noisewall", 1);
    request.onupgradeneeded = () => {
      for (const [name, options] of Object.entries(STORES)) request.result.createObjectStore(name, options);
    };
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      request.result.onversionchange = () => request.result.close();
      resolve(request.result);
    };
  });
}

export function result(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function attempt(mode, work) {
  const database = await (connection ??= open());
  const transaction = database.transaction(Object.keys(STORES), mode, { durability: "strict" });
  const ended = new Promise((resolve) => {
    transaction.oncomplete = () => resolve(true);
    transaction.onabort = () => resolve(false);
  });
  let value;
  try {
    value = await work(Object.fromEntries(Object.keys(STORES).map((name) => [name, transaction.objectStore(name)])));
  } catch (error) {
    try {
      transaction.abort();
    } catch {
      // abort() throws if the transaction has already ended.
    }
    throw transaction.error ?? error;
  }
  if (!(await ended)) throw transaction.error;
  return value;
}

export const sentKeys = (...user) => IDBKeyRange.bound(["sent", ...user], ["sent", ...user, []]);

export const earlierPhotoKeys = (...owner) => IDBKeyRange.bound(["earlier", ...owner], ["earlier", ...owner, []]);

const dropEarlierPhotos = ({ state }) => void state.delete(earlierPhotoKeys());

// New records matter more than the spare copies of photos that the server has.
async function dropSentPhotos({ state, photos }) {
  for (const { record } of await result(state.getAll(sentKeys()))) {
    if (record.kind !== "photo") continue;
    photos.delete(record.subject);
    state.delete(["sent", record.user, record.seq]);
  }
}

// Resolves only once the transaction has committed. Browsers close connections at will, Safari
// above all, so a failure gets one more try on a new one. With full storage, each of `makeRoom`
// in turn is done before another try.
async function transact(mode, work, makeRoom = []) {
  for (let tries = 0; ; tries++) {
    try {
      return await attempt(mode, work);
    } catch (error) {
      if (error instanceof Withdrawn) throw error;
      const free = error?.name === "QuotaExceededError" && makeRoom[tries];
      if (tries && !free) throw new StorageError(error);
      connection?.then((database) => database.close(), () => {});
      connection = undefined;
      if (free) await attempt("readwrite", free).catch(() => {});
    }
  }
}

// `work` gets the stores. It may await nothing but `result`, or the transaction ends early.
export const read = (work) => transact("readonly", work);
export const write = (work) => transact("readwrite", work, [dropEarlierPhotos, dropSentPhotos]);
// For what can be had again. Nothing is dropped to make room for it.
export const writeSpare = (work) => transact("readwrite", work);

export const recall = (key) => read(({ state }) => result(state.get(key)));
export const keep = (key, value) => write(({ state }) => void state.put(value, key));
export const keepSpare = (key, value) => writeSpare(({ state }) => void state.put(value, key));
export const forget = (key) => write(({ state }) => void state.delete(key));
