const form = document.getElementById("filters");
const folded = (text) => text.normalize("NFKC").toLowerCase();
const findings = [...document.querySelectorAll(".finding")].map((card) => ({
  card,
  text: folded(`${card.textContent} ${card.dataset.parts}`),
}));

function applyFilters() {
  const words = folded(form.elements.text.value).split(/\s+/);
  const chosen = ["catalog", "severity", "series"].filter((name) => form.elements[name].value);
  for (const { card, text } of findings) {
    const isChosen = chosen.every((name) => JSON.parse(card.dataset[name]).includes(form.elements[name].value));
    card.hidden = !(isChosen && words.every((word) => text.includes(word)));
  }
  const shown = findings.filter(({ card }) => !card.hidden).length;
  document.getElementById("count").textContent = `${shown} of ${findings.length} shown`;
}

form.addEventListener("input", applyFilters);
form.addEventListener("submit", (event) => event.preventDefault());
// A link in "Fix first" must not lead to a finding that the filters hide.
document.getElementById("first").addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (link && document.querySelector(link.hash).hidden) {
    form.reset();
    applyFilters();
  }
});
applyFilters();
