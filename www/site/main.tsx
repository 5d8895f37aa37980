// Starts the site.
import { render } from "preact";
import { LanguageContext } from "../ui/context.js";
import { browserLocale, createFormat } from "../ui/format.js";
import kit from "../ui/kit.css";
import { adoptStyles } from "../ui/styles.js";
import { App } from "./app.js";
import site from "./site.css";

/** A site's owner replaces texts with <script type="application/json" id="texts"> in index.html. */
const texts = JSON.parse(document.getElementById("texts")?.textContent ?? "{}");

adoptStyles(document, kit, site);
render(
  <LanguageContext.Provider value={{ format: createFormat(browserLocale()), texts }}>
    <App />
  </LanguageContext.Provider>,
  document.body.appendChild(document.createElement("div")),
);
