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
  echo "This line went through $count cats."
  echo "Type another, or Ctrl-D to end them."
  exec cat
} | eval "$pipeline"
