// Starts the site.
import { render } from "preact";
import kit from "../ui/kit.css";
import { retryWith } from "../ui/lazy.js";
import { adoptStyles } from "../ui/styles.js";
import { App } from "./app.js";
import site from "./site.css";

retryWith((address) => import(`${address}?retry=${Date.now()}`));
adoptStyles(document, kit, site);
render(<App />, document.body.appendChild(document.createElement("div")));
