export default {
  root: "page",
  // The page works from any folder of any server.
  base: "./",
  // Its security policy admits files, and no data addresses.
  build: { outDir: "../dist", emptyOutDir: true, assetsInlineLimit: 0 },
  worker: { format: "es" },
};
