export { runCc as cc } from "../toolchain/cc/driver.js";
