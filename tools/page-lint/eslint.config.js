// ESLint's rules. The patterns are relative to the root of the checkout, where check.js runs ESLint.

import js from "@eslint/js";
import globals from "globals";

const THIS_TOOL = "tools/page-lint/**";

/** @type {import("eslint").Linter.Config[]} */
export default [
  js.configs.recommended,
  {
    rules: {
      curly: "error",
      eqeqeq: "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { ignores: [THIS_TOOL], languageOptions: { globals: globals.browser } },
  { files: [THIS_TOOL], languageOptions: { globals: globals.nodeBuiltin } },
];
