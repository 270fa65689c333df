import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// Paths are from the project's root, where `.ci/run` starts ESLint.
export default [
  js.configs.recommended,
  { files: ["workbench/src/page/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  ...typescript.configs.strict.map((rules) => ({ ...rules, files: ["playground/web/*.ts"] })),
  { files: ["tests/page/*.js", "playground/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
