import { Bytes, stdout } from "forkless";
import { dieOfUsage, exitStatus, setFailureStatus } from "../../lib/diagnostics";
import { Options } from "../../lib/options";
import { changeDirectory, parseCommandLine } from "../../tar/command-line";
import { Creator } from "../../tar/creator";
import { Extractor } from "../../tar/extractor";
import { Lister } from "../../tar/lister";
import { HARD_LINK, Member } from "../../tar/member";
import { Renamer } from "../../tar/names";
import { ArchiveReader } from "../../tar/reader";
import { Selection } from "../../tar/selection";
import { Source } from "../../tar/streams";

const HELP = `usage: tar -c|-x|-t [OPTION...] [NAME...]
Create an archive, extract from one, or list it. The first word needs no dash.

  -f FILE       the archive; stdin or stdout if not given
  -C DIRECTORY  work there
  -v            name each member; twice, or with -t, in detail
  -T, -X FILE   read names, or patterns to exclude, from FILE; names end in NUL after --null
  -z            gzip; on reading it is recognised anyway
  -j, -J, --zstd, -I PROGRAM  other compression, if its program is installed; -a goes by the archive's name
  -P            allow names that are absolute or lead out of the directory
  --exclude=PATTERN  --exclude-vcs  --wildcards (in NAMEs)  --transform=s/OLD/NEW/  --numeric-owner  --full-time
Creating:
  -h            follow symbolic links
  --format=gnu|ustar|pax  --sort=name  --no-recursion  --one-file-system
  --owner=NAME[:ID]  --group=NAME[:ID]  --mode=CHANGE  --mtime=DATE
Extracting:
  -O            to stdout
  -p            with modes as they were, whatever the umask
  -k, -m        replace no file; leave times at now
  --strip-components=N  --skip-old-files  --same-owner  --no-same-owner  --no-same-permissions`;

export function main(args: string[]): i32 {
  setFailureStatus(2);
  const options = parseCommandLine(args, HELP);
  if (i32(options.has("c")) + i32(options.has("x")) + i32(options.has("t")) !== 1)
    dieOfUsage("give one of -c, -x and -t");
  if (options.has("c")) new Creator(options).run();
  else readArchive(options);
  return exitStatus();
}

function readArchive(options: Options): void {
  const archive = new ArchiveReader(new Source(options));
  options.values("C").forEach((path) => {
    changeDirectory(path);
  });
  const selection = new Selection(options);
  const renamer = new Renamer(options);
  const lister = new Lister(options);
  const extracts = options.has("x");
  const extractor = extracts && !options.has("O") ? new Extractor(options, archive) : null;
  for (let member = archive.next(); member; member = archive.next()) {
    const name = member.name;
    const link = member.link;
    if (!selection.includes(name)) continue;
    if (extractor) makeRelative(member, renamer);
    if (!renamer.rename(member) && (extracts || options.has("show-transformed-names"))) continue;
    lister.show(member, name, link);
    if (extractor) extractor.extract(member);
    else if (extracts) printContents(archive, member);
  }
  if (extractor) extractor.finish();
  selection.reportMissing();
}

function makeRelative(member: Member, renamer: Renamer): void {
  member.name = renamer.relative(member.name, false);
  if (member.type === HARD_LINK) member.link = renamer.relative(member.link, false);
}

/** With zeros for the holes of a sparse file. */
function printContents(archive: ArchiveReader, member: Member): void {
  let position: i64 = 0;
  for (let index = 0; index < member.stretches.length && member.hasContents; index += 2) {
    const end = member.stretches[index] + member.stretches[index + 1];
    for (; position < member.stretches[index]; position++) stdout.writeByte(0);
    for (let chunk = archive.readChunk(max<i64>(0, end - position)); chunk; chunk = archive.readChunk(end - position)) {
      stdout.write<Bytes>(chunk);
      position += chunk.length;
    }
  }
}
