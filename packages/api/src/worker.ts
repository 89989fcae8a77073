export { runTask as default } from "@baffletrace/core/worker";
