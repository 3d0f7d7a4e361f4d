import { posix_spawnp, Ref, usleep, WEXITSTATUS, wait } from "forkless";
import { lookUp } from "./host";

let total = 0;

export function add(amount: i32): i32 {
  const before = total;
  usleep(1000);
  total = before + amount;
  return total;
}

export function twice(value: i64): i64 {
  return 2 * value;
}

export function sumOfLookUps(count: i32): i32 {
  let sum = 0;
  for (let key = 1; key <= count; key++) sum += lookUp(key);
  return sum;
}

export function exitThroughShell(code: i32): i32 {
  const status = new Ref<i32>();
  posix_spawnp(null, "sh", null, null, ["sh", "-c", `echo from a child; exit ${code}`]);
  wait(status);
  return WEXITSTATUS(status.value);
}

export function peek(address: usize): i32 {
  return load<u8>(address);
}

export function spin(): void {
  while (true) total++;
}
