// Reads lines of a conversion, a "|" and a number. Prints each number as converted, and how much of it was not used.

import { Bytes, stdin, stdout } from "forkless";
import { Conversion } from "../../../assembly/lib/format";
import { numberLength, parseNumber } from "../../../assembly/lib/numbers";

const conversion = new Conversion();
for (let line = stdin.readLine(); line; line = stdin.readLine()) {
  const operand = line.subarray(conversion.parse(line, 1) + 1);
  const value = parseNumber(operand);
  const out = new Bytes();
  if (conversion.isFloat) conversion.appendFloat(out, value);
  else if (conversion.isInteger) conversion.appendInteger(out, <i64>value);
  else conversion.appendText(out, operand);
  if (conversion.isFloat && numberLength < operand.length) out.append("|").append(operand.subarray(numberLength));
  stdout.writeLine(out);
}
