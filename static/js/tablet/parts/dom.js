// Builds elements. Children that are strings become text, so nothing typed can become markup.

const SVG_TAGS = new Set(["svg", "path", "text"]);

// h("a.button", { href }, "Open"). A click or submit is ignored while its handler is still running.
export function h(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = SVG_TAGS.has(tag) ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  if (tag === "button") element.type = "button";
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "onclick" || name === "onsubmit") element[name] = oneAtATime(value);
    else if (name === "style") Object.assign(element.style, value); // The content policy forbids the attribute.
    else if (name.startsWith("on")) element[name] = value;
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  if (classes.length) element.classList.add(...classes);
  element.append(...present(children));
  return element;
}

export const present = (children) => children.flat(Infinity).filter(Boolean);

export const button = (label, onclick, attributes = {}) => h("button.button", { onclick, ...attributes }, label);
export const link = (label, href, attributes = {}) => h("a.button", { href, ...attributes }, label);
export const tag = (label, kind = "") => h("span.tag", { class: kind }, label);

export function heading(title, ...actions) {
  return h("div.heading", {}, h("h1", { tabindex: -1 }, title), actions);
}

export const notice = (kind, text, ...actions) => h(`div.notice.${kind}`, {}, h("p", {}, text), actions);

// A list of labels and texts, without those that are empty.
export const facts = (pairs) => h("dl.facts", {}, pairs.filter(([label, text]) => label && text).map(([label, text]) => [h("dt", {}, label), h("dd", {}, text)]));

export function go(path) {
  location.hash = path;
}

function oneAtATime(handler) {
  let isBusy = false;
  return async (event) => {
    event.preventDefault();
    if (isBusy) return;
    isBusy = true;
    try {
      await handler(event);
    } finally {
      isBusy = false;
    }
  };
}

const renderers = new WeakMap();

// A part of a screen that follows changed data, while what is typed elsewhere on that screen stays.
export async function liveArea(render) {
  const area = h("div.live", {}, await render());
  let turn = 0;
  renderers.set(area, async () => {
    const own = ++turn;
    const content = await render();
    if (own === turn) patch(area, content);
  });
  return area;
}

export async function redraw(...areas) {
  for (const area of areas) await renderers.get(area)();
}

// Replaces only the children that differ, so that a refresh neither swallows a tap nor moves the focus.
// It does the same within those of the class "patched".
export function patch(parent, children) {
  const focused = document.activeElement?.id;
  const fresh = present(children);
  const old = [...parent.children];
  fresh.forEach((child, index) => {
    if (!old[index]) parent.append(child);
    else if (child.matches(".patched") && child.cloneNode().isEqualNode(old[index].cloneNode())) patch(old[index], [...child.children]);
    else if (!old[index].isEqualNode(child)) old[index].replaceWith(child);
  });
  for (const child of old.slice(fresh.length)) child.remove();
  if (focused && document.activeElement?.id !== focused) document.getElementById(focused)?.focus({ preventScroll: true });
}
