// The build puts this in the place of the package `binaryen`.
import { binaryenModule } from "./assets.js";

export default (await binaryenModule).default;
