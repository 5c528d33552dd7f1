// Feedback on the exercises that lib/reassess_course/notebook/exercise_html.py writes into a page.
"use strict";

(() => {
  function note(text) {
    const paragraph = document.createElement("p");
    paragraph.className = "exercise-note";
    paragraph.textContent = text;
    return paragraph;
  }

  /** The reply to what the form holds, and any notes to show under it. */
  function marked(form) {
    const replies = [...form.querySelectorAll("[data-reply]")].map((element) => ({
      element,
      verdict: element.dataset.reply,
      centre: Number(element.dataset.centre),
      width: Number(element.dataset.width),
    }));
    const field = form.elements.answer;
    if (field.type !== "text") return [replies.at(field.value === "" ? -1 : field.value), []];
    const { unit } = field.dataset;
    const read = courseMarking.readings(field.value, unit);
    const notes = read.length ? [note(`Read as ${read[0]} ${unit}`.trimEnd() + ".")] : [];
    return [courseMarking.mark(read, replies), notes];
  }

  function activate(exercise) {
    const form = exercise.querySelector("form");
    const feedback = exercise.querySelector(".exercise-feedback");
    const badge = exercise.querySelector(".exercise-solved");
    const name = exercise.dataset.exercise;

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const [reply, notes] = marked(form);
      if (reply.verdict === "correct") {
        const problem = courseProgress.solve(name);
        if (problem) notes.push(note(problem));
        badge.hidden = false;
      }
      exercise.dataset.verdict = reply.verdict;
      feedback.replaceChildren(...reply.element.cloneNode(true).children, ...notes);
    });
    // Old feedback must not seem to judge a new answer.
    form.addEventListener("input", () => {
      delete exercise.dataset.verdict;
      feedback.replaceChildren();
    });
    courseProgress.watch(({ solved }) => (badge.hidden = !solved.has(name)));
    exercise.classList.add("exercise-ready");
  }

  document.addEventListener("DOMContentLoaded", () => {
    document.querySelectorAll(".exercise[data-exercise]").forEach(activate);
  });
})();
