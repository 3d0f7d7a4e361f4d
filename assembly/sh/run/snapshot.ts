// All that fork would have copied, as one run of bytes. The kernel passes on the rest: descriptors, the working
// directory, the umask, limits, and ignored signals.

import { Bytes } from "forkless";
import { fail } from "../report";
import { Inherited, Parameters, shell } from "../state";
import { aliases } from "../syntax/lexer";
import { Node } from "../syntax/tree";
import { variable, variables } from "../variables";
import { Decoder, Encoder } from "./codec";
import { commandEntry, commands } from "./commands";
import { InheritedSignals, signals } from "./signals";
import { inheritTrapListing, listTraps } from "./traps";

/** "shs" and the version of the layout. */
const MAGIC = 0x01736873;
const USUAL_SIZE = 2048;

export function takeSnapshot(command: Node): Bytes {
  const encoder = new Encoder();
  encoder.bytes.reserve(USUAL_SIZE);
  encoder.integer(MAGIC);
  encoder.block(changetype<usize>(shell), offsetof<Inherited>());
  encoder.block(changetype<usize>(signals), offsetof<InheritedSignals>());
  encoder.string(shell.name);
  encoder.string(shell.origin);
  encoder.string(shell.directory);
  encoder.strings(shell.parameters.all());
  encoder.string(listTraps());
  encoder.strings(aliases.keys());
  encoder.strings(aliases.values());
  encodeVariables(encoder);
  encodeCommands(encoder);
  encoder.tree(command);
  return encoder.bytes;
}

/** Makes this shell a copy of the one that took it. Returns the command to run, or null if it has failed. */
export function restoreSnapshot(bytes: Bytes): Node | null {
  const decoder = new Decoder(bytes);
  if (decoder.integer() !== MAGIC) {
    fail("a subshell's snapshot is from another kind of shell");
    return null;
  }
  decoder.copyBlock(changetype<usize>(shell), offsetof<Inherited>());
  decoder.copyBlock(changetype<usize>(signals), offsetof<InheritedSignals>());
  shell.name = decoder.string();
  shell.origin = decoder.string();
  shell.directory = decoder.string();
  shell.parameters = new Parameters(decoder.strings());
  inheritTrapListing(decoder.string());
  const names = decoder.strings();
  const values = decoder.strings();
  for (let index = 0; index < min(names.length, values.length); index++) aliases.set(names[index], values[index]);
  decodeVariables(decoder);
  decodeCommands(decoder);
  return decoder.tree();
}

function encodeVariables(encoder: Encoder): void {
  for (let all = variables.values(), index = 0; index < all.length; index++) {
    const each = all[index];
    if (each.version === 0) continue;
    encoder.string(each.name);
    encoder.string(each.value);
    encoder.integer(each.attributes);
    encoder.integer(each.version);
  }
  encoder.string(null);
}

function decodeVariables(decoder: Decoder): void {
  for (let name = decoder.optionalString(); name !== null && !shell.unwinding; name = decoder.optionalString()) {
    const each = variable(name);
    each.set(decoder.optionalString(), decoder.integer());
    each.version = decoder.integer();
  }
}

function encodeCommands(encoder: Encoder): void {
  for (let all = commands.values(), index = 0; index < all.length; index++) {
    const each = all[index];
    const definition = each.definition;
    if (!definition && each.pathVersion < 0) continue;
    encoder.string(each.name);
    encoder.string(each.path);
    encoder.integer(each.pathVersion);
    encoder.string(definition ? definition.origin : null);
    if (definition) encoder.block(definition.encoded.start, definition.encoded.length);
  }
  encoder.string(null);
}

function decodeCommands(decoder: Decoder): void {
  for (let name = decoder.optionalString(); name !== null && !shell.unwinding; name = decoder.optionalString()) {
    const each = commandEntry(name);
    each.path = decoder.string();
    each.pathVersion = decoder.integer();
    const origin = decoder.optionalString();
    if (origin !== null) each.definition = { origin, bytes: decoder.block() };
  }
}
