import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/bin/", "**/obj/", "**/Bundled/", "artifacts/", "src/FjsspNfa.Reports/Assets/gantt.js"] },
  js.configs.recommended,
  { files: ["src/*/{Assets,Page}/**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["src/*/*.js"], languageOptions: { globals: globals.node } },
  { files: ["src/FjsspNfa.Board/**/*.js"], rules: { "max-len": ["error", 120] } },
];
