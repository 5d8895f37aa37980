import { studyGuarantee } from "pensionscope";
import "pensionscope/element";

studyGuarantee({}).then(({ surplus }) => {
  document.querySelector("output").textContent = surplus.toFixed(2);
});
