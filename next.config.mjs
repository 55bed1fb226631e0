import { portableBuild } from "./lib/cli/portable-build.mjs";

/** @type {import("next").NextConfig} */
const config = {
  generateBuildId: () => process.env.TAGTREE_BUILD_ID ?? null,
  env: { TAGTREE_BUILD_ID: process.env.TAGTREE_BUILD_ID ?? "development" },
  webpack: portableBuild,
  poweredByHeader: false,
  // The server in lib/cli compresses, because Next leaves out what route handlers return.
  compress: false,
  // `npm run typecheck` does this, and a first start should not wait for it.
  typescript: { ignoreBuildErrors: true },
  images: { unoptimized: true },
  devIndicators: false,
  // In development it would print the arguments of actions, passwords among them.
  logging: false,
  experimental: {
    // The largest item, as LIMITS.requestBytes allows it.
    serverActions: { bodySizeLimit: "8mb" },
    optimizePackageImports: ["radix-ui"],
  },
};

export default config;
