import js from "@eslint/js";
import globals from "globals";

// Paths are from the project's root, where `.ci/run` starts ESLint.
export default [
  js.configs.recommended,
  { files: ["workbench/src/page/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["tests/page/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
