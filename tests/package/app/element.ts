import { configure, TEXTS } from "pensionscope/element";

configure({ wasmUrl: (file) => `/assets/${file}` });
const calculator = document.createElement("pension-scope");
calculator.input = { member: { age: 40 } };
calculator.texts = { "answer.title": TEXTS["answer.title"].toUpperCase() };
calculator.addEventListener("pension-result", ({ detail }) => detail.strategies[0].income.p50);
document.addEventListener("pension-error", ({ detail }) => detail.field?.length);
document.addEventListener("pension-try", ({ detail }) => detail.set[0].field.length);
// @ts-expect-error An age is a number.
calculator.input = { member: { age: "40" } };
