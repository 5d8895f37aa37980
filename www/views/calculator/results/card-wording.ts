export { useWording as useCardWording, type Wording as CardWording } from "../wording.js";
