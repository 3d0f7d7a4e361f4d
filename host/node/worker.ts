import { type MessagePort, parentPort } from "node:worker_threads";
import { runAssignment } from "../engine/worker/thread.js";

const port = parentPort as MessagePort;
port.on("message", (assignment) => runAssignment(assignment, (message) => port.postMessage(message)));
