// Says that an upload is too large before it is sent, which can take minutes.

const form = document.getElementById("upload");
const { mostFiles, mostMb, tooMuch } = form.dataset;

form.addEventListener("change", ({ target }) => {
  if (!target.files) return;
  const bytes = [...target.files].reduce((sum, { size }) => sum + size, 0);
  target.setCustomValidity(target.files.length > mostFiles || bytes > mostMb * 2 ** 20 ? tooMuch : "");
  target.reportValidity();
});
