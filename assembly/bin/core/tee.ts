import {
  Buffering,
  EPIPE,
  O_APPEND,
  O_CREAT,
  O_TRUNC,
  SIG_IGN,
  SIGINT,
  SIGPIPE,
  STDOUT_FILENO,
  signal,
  stdin,
  Writer,
} from "forkless";
import { complainErrno, exitStatus } from "../../lib/diagnostics";
import { closeInput } from "../../lib/inputs";
import { parseOptions } from "../../lib/options";

const HELP = `usage: tee [-aip] [FILE...]
Copy stdin to stdout and to each FILE.

  -a, --append             add to the files instead of replacing them
  -i, --ignore-interrupts  ignore SIGINT
  -p                       when a pipe's reader has gone, carry on with the other outputs`;

class Output {
  name: string = "";
  writer!: Writer;
}

export function main(args: string[]): i32 {
  const options = parseOptions(args, HELP, "a,append i,ignore-interrupts p");
  const outlivesReaders = options.has("p");
  if (options.has("i")) signal(SIGINT, SIG_IGN);
  if (outlivesReaders) signal(SIGPIPE, SIG_IGN);
  const outputs = openAll(options.operands, O_CREAT | (options.has("a") ? O_APPEND : O_TRUNC));
  while (outputs.length > 0) {
    const chunk = stdin.readChunk();
    if (!chunk) break;
    for (let index = 0; index < outputs.length; index++) {
      const writer = outputs[index].writer;
      writer.write(chunk);
      if (writer.flush()) continue;
      if (writer.error !== EPIPE || !outlivesReaders) complainErrno(outputs[index].name);
      outputs.splice(index--, 1);
    }
  }
  closeInput(stdin, "standard input");
  for (let index = 0; index < outputs.length; index++) {
    if (!outputs[index].writer.close()) complainErrno(outputs[index].name);
  }
  return exitStatus();
}

function openAll(names: string[], flags: i32): Output[] {
  const outputs: Output[] = [{ name: "standard output", writer: new Writer(STDOUT_FILENO, Buffering.Full) }];
  for (let index = 0; index < names.length; index++) {
    const writer = Writer.open(names[index], flags);
    if (writer) outputs.push({ name: names[index], writer });
    else complainErrno(names[index]);
  }
  return outputs;
}
