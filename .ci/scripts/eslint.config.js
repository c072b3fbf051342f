// The report's scripts are joined into one, so each sees the names that the others declare.
const fs = require("node:fs");
const js = require("@eslint/js");
const globals = require("globals");

const folder = "monitor-cli/src/main/resources/dev/foldwatch/cli/internal/report";
const scripts = fs.readdirSync(folder).filter((name) => name.endsWith(".js"));

const declaredIn = (script) =>
  [...fs.readFileSync(`${folder}/${script}`, "utf8").matchAll(/^(?:const|let|function) (\w+)/gm)].map(
    (match) => [match[1], "readonly"],
  );

module.exports = scripts.map((script) => ({
  files: [`${folder}/${script}`],
  languageOptions: {
    sourceType: "script",
    globals: {
      ...globals.browser,
      ...Object.fromEntries(scripts.filter((other) => other !== script).flatMap(declaredIn)),
    },
  },
  rules: {
    ...js.configs.recommended.rules,
    "no-unused-vars": ["error", { vars: "local" }],
    eqeqeq: "error",
    "no-var": "error",
    "no-restricted-properties": [
      "error",
      ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
        property,
        message: "A log's text must stay text.",
      })),
    ],
  },
}));
