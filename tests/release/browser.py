"""Chromium, and the copying of its IndexedDB to JSON and back."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

_QUIET = """--disable-background-networking --disable-component-update --disable-sync
    --disable-quic --no-first-run"""

# An ArrayBuffer becomes {"base64": …}.
DUMP_DATABASE = """async (name) => {
    const done = (request) => new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
    });
    const encode = (_key, value) => value instanceof ArrayBuffer
        ? { base64: btoa(String.fromCharCode(...new Uint8Array(value))) }
        : value;
    const database = await done(indexedDB.open(name));
    const stores = {};
    for (const each of database.objectStoreNames) {
        const store = database.transaction(each).objectStore(each);
        const { keyPath, autoIncrement } = store;
        if (store.indexNames.length) throw new Error("Indexes are not copied yet.");
        const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
        stores[each] = { keyPath, autoIncrement, entries: keys.map((key, n) => [key, values[n]]) };
    }
    database.close();
    return JSON.stringify({ name, version: database.version, stores }, encode);
}"""

LOAD_DATABASE = """(text) => new Promise((resolve, reject) => {
    const decode = (_key, value) => value?.base64
        ? Uint8Array.from(atob(value.base64), (letter) => letter.charCodeAt(0)).buffer
        : value;
    const { name, version, stores } = JSON.parse(text, decode);
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
        for (const [each, { entries, ...options }] of Object.entries(stores)) {
            const store = request.result.createObjectStore(each, options);
            for (const [key, value] of entries) store.put(value, store.keyPath ? undefined : key);
        }
    };
    request.onsuccess = () => resolve(request.result.close());
    request.onerror = () => reject(request.error);
})"""


def find_chromium():
    names = (os.environ.get("TEST_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def tablet_page(chromium):
    """A page in a new profile. A script error is a failure."""
    errors = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=_QUIET.split())
        context = browser.new_context(
            locale="en-GB", viewport={"width": 800, "height": 1280}, has_touch=True
        )
        context.on("weberror", lambda error: errors.append(error.error))
        yield context.new_page()
    assert not errors
