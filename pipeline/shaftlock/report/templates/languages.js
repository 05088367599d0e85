// The page is written in English. An element with other wordings has them as data-ja, data-zh and so on.
const switches = [...document.querySelectorAll("#languages button")];
const languages = switches.map((button) => button.lang);
const worded = [...document.querySelectorAll(languages.map((language) => `[data-${language}]`).join())];
const textOf = (element) => (element.tagName === "IMG" ? "alt" : "textContent");
for (const element of worded) element.dataset.en = element[textOf(element)];

function speak(language) {
  document.documentElement.lang = language;
  for (const element of worded) {
    element[textOf(element)] = element.dataset[language];
    element.lang = language;
  }
  for (const button of switches) button.setAttribute("aria-pressed", button.lang === language);
  document.dispatchEvent(new Event("reworded"));
}

for (const button of switches) {
  button.addEventListener("click", () => {
    speak(button.lang);
    // The address keeps the choice, for a reload or a link to a colleague.
    history.replaceState(null, "", `?lang=${button.lang}${location.hash}`);
  });
}
document.getElementById("languages").hidden = false;
const wanted = [new URLSearchParams(location.search).get("lang"), ...navigator.languages];
speak(wanted.map((tag) => tag?.split("-")[0]).find((language) => languages.includes(language)) ?? "en");
