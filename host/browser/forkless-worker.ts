// The script of the worker engine's workers. Its name must not be one that a site might have for a script of its own.
import { runAssignment } from "../engine/worker/thread.js";
import { LOADED } from "./worker-greeting.js";

const post = (message: unknown): void => postMessage(message);

addEventListener("message", ({ data }) => runAssignment(data, post));
post(LOADED);
