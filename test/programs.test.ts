import { testPrograms } from "./support/programs.js";

testPrograms({}, () => true);
