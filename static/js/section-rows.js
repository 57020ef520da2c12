// Adding and removing a wall's sections in its form.

const list = document.getElementById("section-rows");
const addButton = document.getElementById("add-section");
const inputsOf = (row) => [...row.querySelectorAll("[data-member]")];
const blank = list.firstElementChild.cloneNode(true);
for (const input of inputsOf(blank)) {
  input.removeAttribute("value");
  input.querySelector("[selected]")?.removeAttribute("selected");
}

function renumber() {
  [...list.children].forEach((row, index) => {
    row.querySelector("[data-number]").textContent = index + 1;
    for (const input of inputsOf(row)) input.name = `${list.dataset.name}-${index}-${input.dataset.member}`;
  });
}

addButton.addEventListener("click", () => {
  const row = list.appendChild(blank.cloneNode(true));
  renumber();
  inputsOf(row)[0].focus();
});

list.addEventListener("click", ({ target }) => {
  if (!target.matches("[data-remove]")) return;
  target.closest("fieldset").remove();
  renumber();
  addButton.focus();
});

// The rows go as one value, since the server takes only so many fields in a request.
list.closest("form").addEventListener("formdata", ({ formData }) => {
  const rows = [...list.children].map(inputsOf);
  for (const input of rows.flat()) formData.delete(input.name);
  const filled = rows.filter((inputs) => inputs.some((input) => input.value.trim()));
  const values = filled.map((inputs) => Object.fromEntries(inputs.map((input) => [input.dataset.member, input.value])));
  formData.set(list.dataset.name, JSON.stringify(values));
});
