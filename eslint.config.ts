import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores(["**/target/", "dist/", "test-results/", "static/flash/"]),
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ["static/**/*.js"], languageOptions: { globals: globals.browser } },
);
