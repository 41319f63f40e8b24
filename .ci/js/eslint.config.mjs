import js from "@eslint/js";

export default [
  js.configs.recommended,
  { languageOptions: { sourceType: "script", globals: { document: "readonly", Blob: "readonly", TextEncoder: "readonly", XMLSerializer: "readonly" } } },
  // These are modules, and the type checker knows the browser's names.
  { files: ["**/workbench/*.js"], languageOptions: { sourceType: "module" }, rules: { "no-undef": "off" } },
];
