#!/bin/sh
# cats COUNT: passes its input through a pipeline of that many cat processes.

count=${1:-1000}
pipeline=cat
made=1
while [ "$made" -lt "$count" ]; do
  pipeline="$pipeline | cat"
  made=$((made + 1))
done

{
  echo "This line has passed through $count cat processes."
  echo "Type another, or end them with Ctrl-D."
  exec cat
} | eval "$pipeline"
