const BOARD_OPTIONS = `Options:
  --dir HOST[::GUEST]        give the board a folder; "--dir ." becomes its working directory
  --ro-dir HOST[::GUEST]     the same, read-only
  --env NAME[=VALUE]         set a variable, or pass on the host's
  --install [NAME=]FILE      add a program to /usr/local/bin
  --timeout DURATION         end every process after this long: 500ms, 2s, 1m
  --memory SIZE              the board's memory: 64M, 1G
  --engine NAME              auto, asyncify, jspi or worker
  --seed N                   run deterministically, with this seed
  --trace                    print each call on stderr

The exit status is the program's, or 128 plus the signal that ended it. It is 125 if forkless itself failed.`;

/** By subcommand. */
export const HELP: Readonly<Record<string, string>> = {
  "": `forkless runs POSIX programs in WebAssembly, on a board that has nothing of the host's until you give it.

  forkless [OPTIONS]                         an interactive shell
  forkless [OPTIONS] -c SCRIPT [ARG...]      run a shell script
  forkless run [OPTIONS] PROGRAM [ARG...]    run a .wasm file or script, or a command on the board
  forkless build FILE.ts -o OUT.wasm         compile AssemblyScript
  forkless cc [CLANG ARGS] FILE.c...         compile C
  forkless prepare IN.wasm -o OUT.wasm       make a WASI binary run without JSPI or workers
  forkless playground                        serve the browser playground on loopback

${BOARD_OPTIONS}`,

  run: `usage: forkless run [OPTIONS] PROGRAM [ARG...]

PROGRAM is a file on the host if it has a slash or a dot in it and exists there: WebAssembly, or a script.
Otherwise it is a command on the board.

${BOARD_OPTIONS}`,

  build: `usage: forkless build FILE.ts -o OUT.wasm [--reactor] [--debug]

Compiles AssemblyScript to a prepared binary. The program is the file's top-level code, and imports from "forkless".

  -o, --output FILE    where to write it
  --reactor            make a module for board.load(), whose exports the host calls
  --debug              keep function names, and optimise less`,

  cc: `usage: forkless cc [CLANG ARGS] FILE... [-o OUT.wasm]

Compiles C to a prepared binary, with processes, signals and terminals. It takes the arguments of cc, so a Makefile
needs only CC="forkless cc". -g keeps function names.

It uses the first of these that it finds:
  FORKLESS_CLANG    a clang to run, or "npm" for @yowasp/clang
  WASI_SDK_PATH     a wasi-sdk, which may also be at /opt/wasi-sdk
  clang             on PATH, if it has wasi-libc and wasm-ld; WASI_SYSROOT can name the first
  @yowasp/clang     the npm package`,

  prepare: `usage: forkless prepare IN.wasm -o OUT.wasm [--debug]

Adds Asyncify and fuel checks to a WASI binary. It then runs on the kernel's own thread in any JavaScript runtime.

  -o, --output FILE    where to write it
  --debug              keep function names`,

  playground: `usage: forkless playground [--port N] [--isolate]
       forkless playground --out DIR

Serves a page with a terminal, a process tree and a trace, to this machine only. The board runs in the browser.

  --port N     the default is 4127, and 0 is any free port; the browser keeps a home folder for each
  --isolate    send the cross-origin isolation headers, which the worker engine needs
  --out DIR    write the page to a new or empty folder instead, for any static host`,
};
