import "./spawn-attributes";
import "./spawn-actions";
import "./spawn";
import "./exec";
import "./exec-errors";
import "./fork";
import "./identity";
import "./signals";
import "./waiting";
import "./resources";
import "./descriptors";
import { main } from "./harness";

main();
