// spawner COUNT: runs `true` that many times, one after another.

import { args, posix_spawn, Ref, wait } from "forkless";

const status = new Ref<i32>();
for (let left = i32.parse(args()[1]); left > 0; left--) {
  assert(posix_spawn(null, "/bin/true", null, null, ["true"]) === 0);
  assert(wait(status) > 0 && status.value === 0);
}
