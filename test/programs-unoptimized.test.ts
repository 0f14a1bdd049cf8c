import { testPrograms } from "./support/programs.js";

testPrograms({ optimize: 0 }, (name) => name.startsWith("core-"));
