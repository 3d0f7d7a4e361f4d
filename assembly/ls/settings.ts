import { getenv, isatty, STDOUT_FILENO, tcgetwinsize, WindowSize } from "forkless";
import { expectNumber, parseDigits } from "../lib/counts";
import { dieOfUsage } from "../lib/diagnostics";
import { SizeFormat } from "../lib/files/sizes";
import { Options } from "../lib/options";

export enum Layout {
  Lines = 0,
  Down = 1,
  Across = 2,
  Commas = 3,
  Long = 4,
}

const USUAL_WIDTH = 80;
const USUAL_TAB_SIZE = 8;

/** What the options come to. Where several override one another, a field holds the letter of the one that counts. */
export class Settings {
  readonly options: Options;
  layout: Layout;
  /** "name", "none", "size", "time", "version" or "extension". */
  order: string = "name";
  /** "m", "c" or "u". */
  readonly time: string;
  /** "N", "b", "Q", or "shell". */
  readonly quoting: string;
  readonly masksControls: bool;
  /** "F", "p", "file-type" or "". */
  readonly marks: string;
  readonly isColoured: bool;
  readonly width: i32;
  readonly tabSize: i32;
  readonly sizes: SizeFormat;
  readonly blocks: SizeFormat;

  constructor(options: Options) {
    const isTerminal = isatty(STDOUT_FILENO);
    const quoting = options.lastOf(["N", "b", "Q"]);
    const controls = options.lastOf(["q", "show-control-chars"]);
    const time = options.lastOf(["c", "u"]);
    const isColoured = options.has("color") && holds(options.value("color"), isTerminal);
    this.options = options;
    this.layout = isTerminal ? Layout.Down : Layout.Lines;
    this.time = time === "" ? "m" : time;
    this.quoting = quoting !== "" ? quoting : isTerminal ? "shell" : "N";
    this.masksControls = controls === "" ? isTerminal : controls === "q";
    this.marks = options.lastOf(["F", "p", "file-type"]);
    this.isColoured = isColoured;
    this.width = lineWidth(options);
    this.tabSize = isColoured ? 0 : options.has("T") ? expectNumber(options.value("T"), "tab size") : USUAL_TAB_SIZE;
    this.sizes = new SizeFormat(options, 1);
    this.blocks = new SizeFormat(options);
    for (let index = 0; index < options.given.length; index++)
      this.apply(options.given[index].name, options.given[index].value);
    const namesOrder = options.lastOf(["t", "S", "U", "v", "X", "f", "sort"]) !== "";
    if (time !== "" && !namesOrder && this.layout !== Layout.Long) this.order = "time";
  }

  private apply(name: string, value: string): void {
    const layout = ["1", "C", "x", "m"].indexOf(name);
    const orders = ["none", "none", "size", "time", "version", "extension"];
    const order = name === "sort" ? orders.indexOf(value) : ["U", "f", "S", "t", "v", "X"].indexOf(name);
    if (["l", "g", "n", "o", "full-time"].includes(name)) this.layout = Layout.Long;
    else if (layout > 0 || (layout === 0 && this.layout !== Layout.Long)) this.layout = <Layout>layout;
    else if (order >= 0) this.order = orders[order];
    else if (name === "sort") dieOfUsage(`invalid argument '${value}' for '--sort'`);
  }
}

function holds(when: string, isTerminal: bool): bool {
  if (!["", "always", "auto", "tty", "never", "none"].includes(when))
    dieOfUsage(`invalid argument '${when}' for '--color'`);
  return when === "auto" || when === "tty" ? isTerminal : !when.startsWith("n");
}

function lineWidth(options: Options): i32 {
  if (options.has("w")) {
    const given = expectNumber(options.value("w"), "line width");
    return given > 0 ? given : i32.MAX_VALUE;
  }
  const window = new WindowSize();
  if (tcgetwinsize(STDOUT_FILENO, window) === 0 && window.ws_col > 0) return window.ws_col;
  const variable = getenv("COLUMNS");
  const columns = variable === null ? -1 : parseDigits(variable);
  return columns > 0 ? <i32>min<i64>(columns, i32.MAX_VALUE) : USUAL_WIDTH;
}
