const form = document.getElementById("filters");
const folded = (text) => text.normalize("NFKC").toLowerCase();
let findings = [];

function readFindings() {
  findings = [...document.querySelectorAll(".finding")].map((card) => ({
    card,
    text: folded(`${card.textContent} ${card.dataset.parts}`),
  }));
  applyFilters();
}

function applyFilters() {
  const words = folded(form.elements.text.value).split(/\s+/);
  const chosen = ["catalog", "severity", "series"].filter((name) => form.elements[name].value);
  for (const { card, text } of findings) {
    const isChosen = chosen.every((name) => JSON.parse(card.dataset[name]).includes(form.elements[name].value));
    card.hidden = !(isChosen && words.every((word) => text.includes(word)));
  }
  const shown = findings.filter(({ card }) => !card.hidden).length;
  const wording = document.getElementById("count-wording").textContent;
  document.getElementById("count").textContent = wording.replace("{shown}", shown).replace("{total}", findings.length);
}

// Without a script the filters could do nothing, so they start hidden.
form.hidden = false;
readFindings();
document.addEventListener("reworded", readFindings);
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
