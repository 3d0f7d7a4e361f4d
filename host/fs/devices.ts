// The contents of /dev.
import { Budget } from "../base/budget.js";
import type { Clock } from "../base/clock.js";
import { fail } from "../base/errno.js";
import type { RandomSource } from "../base/random.js";
import type { Caller } from "./access.js";
import { Inode, type Permissions, Symlink } from "./inode.js";
import { MemoryDirectory } from "./memory.js";
import { OpenFile } from "./open-file.js";
import { Volume } from "./volume.js";

export type DeviceOpener = (inode: Device, flags: number, caller: Caller) => OpenFile;

/** Linux's numbers, with the major in the second byte. */
const DEVICE_IDS = { null: 0x103, zero: 0x105, full: 0x107, random: 0x108, urandom: 0x109, tty: 0x500 };
export const TERMINAL_MASTER_ID = 0x502;
const TERMINALS_MAJOR = 136;

export function terminalId(number: number): number {
  return ((number >> 8) << 20) | (TERMINALS_MAJOR << 8) | (number & 0xff);
}

export class Device extends Inode {
  readonly kind = "device";
  /** Its st_rdev. */
  readonly id: number;
  private readonly opener: DeviceOpener;

  constructor(volume: Volume, permissions: Permissions, id: number, opener: DeviceOpener) {
    super(volume, permissions);
    this.id = id;
    this.opener = opener;
  }

  override open(flags: number, caller: Caller): OpenFile {
    return this.opener(this, flags, caller);
  }
}

interface Behaviour {
  read(into: Uint8Array): number;
  write(bytes: Uint8Array): number;
}

/** A device with no state, where every offset is alike. */
class EndlessFile extends OpenFile {
  private readonly behaviour: Behaviour;

  constructor(inode: Inode, flags: number, behaviour: Behaviour) {
    super(inode, flags);
    this.behaviour = behaviour;
  }

  override read(into: Uint8Array): number {
    return this.behaviour.read(into);
  }

  override write(bytes: Uint8Array): number {
    return this.behaviour.write(bytes);
  }

  override readAt(into: Uint8Array): number {
    return this.read(into);
  }

  override writeAt(bytes: Uint8Array): number {
    return this.write(bytes);
  }

  override get seekable(): boolean {
    return true;
  }

  override seek(): number {
    return 0;
  }
}

const ANYONE = { mode: 0o666, uid: 0, gid: 0 };
const FOLDER = { mode: 0o755, uid: 0, gid: 0 };
const DEV_STORAGE = 1 << 20;

export class DeviceDirectory extends MemoryDirectory {
  readonly terminals = this.add("pts", new MemoryDirectory(this.volume, FOLDER));

  constructor(device: number, clock: Clock, random: RandomSource, openControllingTerminal: DeviceOpener) {
    super(new Volume(device, clock, { storage: new Budget(DEV_STORAGE), nosuid: true }), FOLDER);
    const discard = (bytes: Uint8Array): number => bytes.length;
    const zeros = (into: Uint8Array): number => into.fill(0).length;
    const noise = (into: Uint8Array): number => {
      random(into);
      return into.length;
    };
    const behaviours: Record<string, Behaviour> = {
      null: { read: () => 0, write: discard },
      zero: { read: zeros, write: discard },
      full: { read: zeros, write: () => fail("ENOSPC") },
      random: { read: noise, write: discard },
      urandom: { read: noise, write: discard },
    };
    for (const [name, behaviour] of Object.entries(behaviours)) {
      const id = DEVICE_IDS[name as keyof typeof DEVICE_IDS];
      this.add(name, new Device(this.volume, ANYONE, id, (inode, flags) => new EndlessFile(inode, flags, behaviour)));
    }
    this.add("tty", new Device(this.volume, ANYONE, DEVICE_IDS.tty, openControllingTerminal));
    for (const [name, target] of Object.entries({ fd: "", stdin: "/0", stdout: "/1", stderr: "/2" })) {
      this.add(name, new Symlink(this.volume, { ...ANYONE, mode: 0o777 }, `/proc/self/fd${target}`));
    }
  }
}
