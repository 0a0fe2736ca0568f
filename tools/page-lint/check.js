// Runs ESLint and TypeScript's strict checkJs on every JavaScript file of the checkout that exempt.txt does not list.
// It prints the faults, and exits with status 1 if there are any.

import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { ESLint } from "eslint";
import ts from "typescript";

const HERE = dirname(fileURLToPath(import.meta.url));
const CHECKOUT = resolve(HERE, "../..");

/** @returns {string[]} the absolute paths of the files that are not checked */
function exemptFiles() {
  return readFileSync(resolve(HERE, "exempt.txt"), "utf8")
    .split("\n")
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((line) => resolve(CHECKOUT, line));
}

/**
 * A line that outlived its file would exempt the next file of that name.
 * @param {string[]} exempt
 * @returns {string} the faults, or nothing
 */
function staleExemptions(exempt) {
  return exempt
    .filter((file) => !existsSync(file))
    .map((file) => `exempt.txt lists ${file}, which does not exist. Remove its line.`)
    .join("\n");
}

/**
 * @param {string[]} files
 * @returns {Promise<string>} the faults, or nothing
 */
async function lintFaults(files) {
  const eslint = new ESLint({ cwd: CHECKOUT, overrideConfigFile: resolve(HERE, "eslint.config.js") });
  const formatter = await eslint.loadFormatter("stylish");
  return formatter.format(await eslint.lintFiles(files));
}

/**
 * The tsc command would also report on every exempt file that these import, and has no option against that. So the
 * compiler is asked about one file at a time. It still takes the types of the imports from their source.
 * @param {string[]} files
 * @param {ts.ParsedCommandLine} config
 * @returns {string} the faults, or nothing
 */
function typeFaults(files, config) {
  const program = ts.createProgram(files, config.options);
  const faults = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  return ts.formatDiagnostics(ts.sortAndDeduplicateDiagnostics([...config.errors, ...faults]), {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => CHECKOUT,
    getNewLine: () => "\n",
  });
}

/** @returns {ts.ParsedCommandLine} the compiler's options, and all the JavaScript files of the checkout */
function readConfig() {
  const path = resolve(HERE, "tsconfig.json");
  return ts.parseJsonSourceFileConfigFileContent(ts.readJsonConfigFile(path, ts.sys.readFile), ts.sys, HERE, {}, path);
}

async function main() {
  const config = readConfig();
  const exempt = exemptFiles();
  const files = config.fileNames.filter((file) => !exempt.includes(resolve(file)));
  const faults = [staleExemptions(exempt), await lintFaults(files), typeFaults(files, config)].filter(Boolean);
  console.log(faults.length > 0 ? faults.join("\n") : `${files.length} files pass ESLint and the type checker.`);
  process.exitCode = faults.length > 0 ? 1 : 0;
}

await main();
