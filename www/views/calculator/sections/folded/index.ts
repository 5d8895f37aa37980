// The contents of the folded sections, in one download.
import { SaveAndShare } from "./save-and-share.js";
import { SectionFields } from "./section.js";

export default { SectionFields, SaveAndShare };
