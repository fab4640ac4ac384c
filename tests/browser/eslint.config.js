// ESLint reads no file above its working folder, so `npm run lint` runs it from the repository's root.

import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  // The tests have functions that run in the page, so they see the browser's globals too.
  { languageOptions: { globals: globals.browser } },
  { files: ["tests/**"], languageOptions: { globals: globals.nodeBuiltin } },
];
