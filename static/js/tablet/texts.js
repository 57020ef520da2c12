// The reader's language. Both catalogues are cached, so it can be changed offline.

export function cookie(name) {
  const pair = document.cookie.split("; ").find((each) => each.startsWith(`${name}=`));
  return pair && decodeURIComponent(pair.slice(name.length + 1));
}

export const LANGUAGES = { de: "Deutsch", en: "English" };

const wanted = [cookie("django_language"), ...navigator.languages].map((tag) => tag?.slice(0, 2));
export const language = wanted.find((code) => code in LANGUAGES) ?? "en";

let catalogue = {};

export async function loadTexts() {
  document.documentElement.lang = language;
  catalogue = (await (await fetch(`/tablet/app/texts-${language}.json`)).json()).catalog;
}

export function setLanguage(code) {
  document.cookie = `django_language=${code}; path=/; max-age=31536000; samesite=lax`;
  location.reload();
}

export function gettext(text, values = {}) {
  return (catalogue[text] ?? text).replace(/%\((\w+)\)s/g, (_, name) => values[name]);
}

export const nameOf = (entry) => entry[`name_${language}`];

export function shownDate(iso) {
  return new Date(`${iso}T12:00`).toLocaleDateString(language === "en" ? "en-GB" : language, { dateStyle: "medium" });
}

// "3 hours ago", for a time by the tablet's clock.
export function shownAge(time) {
  const minutes = Math.max(0, Date.now() - time) / 60_000;
  if (minutes < 1) return gettext("just now");
  const [count, unit] = minutes < 60 ? [minutes, "minute"] : minutes < 2880 ? [minutes / 60, "hour"] : [minutes / 1440, "day"];
  return new Intl.RelativeTimeFormat(language).format(-Math.floor(count), unit);
}

export function today(time = Date.now()) {
  const now = new Date(time);
  return new Date(now - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}
