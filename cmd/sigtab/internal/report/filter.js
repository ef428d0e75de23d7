"use strict";
const [form, words, verdict, standing, shown] =
  ["filter", "words", "verdict", "standing", "shown"].map(id => document.getElementById(id));

const tests = [...document.querySelectorAll(".test")].map(element => ({
  element,
  text: [
    element.closest(".suite").querySelector(".name"),
    element.closest(".group").querySelector(".name"),
    element.querySelector("summary"),
  ].map(part => part.textContent).join(" ").toLowerCase(),
}));

function filter() {
  const wanted = words.value.toLowerCase().split(/\s+/);
  const fits = (select, value) => select.value === "" || select.value === value;
  for (const {element, text} of tests) {
    element.hidden = !(fits(verdict, element.dataset.verdict) && fits(standing, element.dataset.standing) &&
      wanted.every(word => text.includes(word)));
  }
  for (const section of document.querySelectorAll("section")) {
    section.hidden = !section.querySelector(".test:not([hidden])");
  }
  shown.value = `${tests.filter(test => !test.element.hidden).length} of ${tests.length} tests`;
}

form.addEventListener("input", filter);
form.addEventListener("submit", event => event.preventDefault());
form.hidden = false;
filter();
