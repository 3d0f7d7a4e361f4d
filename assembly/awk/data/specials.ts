// The variables that awk itself reads or sets. NF is not one of them: it belongs to the record.

import { textFromString } from "./text";
import { Cell, newCell, numberValue, stringValue } from "./value";

function cellWith(text: string): Cell {
  return newCell(stringValue(textFromString(text)));
}

export const ARGC = newCell();
export const ARGV = newCell();
export const CONVFMT = cellWith("%.6g");
export const FILENAME = newCell();
export const FNR = newCell(numberValue(0));
export const FS = cellWith(" ");
export const NR = newCell(numberValue(0));
export const OFMT = cellWith("%.6g");
export const OFS = cellWith(" ");
export const ORS = cellWith("\n");
export const RLENGTH = newCell(numberValue(-1));
export const RS = cellWith("\n");
export const RSTART = newCell(numberValue(0));
export const SUBSEP = cellWith("\x1c");
