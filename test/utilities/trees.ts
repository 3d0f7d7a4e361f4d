const TREE = `mkdir -p d/e; echo first >f; seq 2000 >d/g; : >d/.hidden; ln -s f l; ln -s d dl; ln -s nowhere broken;
  touch -d @86400 f; touch -d @172800 d/g`;

/** Everything about the folder that two systems should agree on. */
export const LISTING = String.raw`find . -mindepth 1 \( -type d -printf '%p/ %m\n' -o -printf '%p %y %m %s %n %l\n' \) | sort`;

/** A script that first makes a small tree. The command comes first in it, to name the test. */
export const onTree = (command) => `run() { ${command}; }; ${TREE}; run`;
