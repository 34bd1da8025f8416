import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  root: "src-renderer",
  base: "./",
  logLevel: "warn",
  plugins: [react()],
  worker: { format: "es" },
  // Nothing is inlined, since the content security policy allows scripts and fonts only as files.
  build: {
    outDir: "../dist/window",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 3000,
    rolldownOptions: {
      onLog: (level, log, show) => (log.code === "MODULE_LEVEL_DIRECTIVE" ? undefined : show(level, log)),
    },
  },
});
