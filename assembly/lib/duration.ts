/** Nanoseconds, from text such as "1.5", "2m" or "inf". -1 if it is not a duration. */
export function parseDuration(text: string): i64 {
  if (text === "inf" || text === "infinity") return i64.MAX_VALUE;
  const unit = "smhd".indexOf(text.slice(-1));
  const number = unit < 0 ? text : text.slice(0, -1);
  if (!isDecimal(number)) return -1;
  return <i64>Math.ceil(parseFloat(number) * 1e9 * [1, 60, 3600, 86400][max(unit, 0)]);
}

function isDecimal(text: string): bool {
  const parts = text.replace("E", "e").split("e");
  if (parts.length === 0 || parts.length > 2 || !isDigits(parts[0].replace(".", ""))) return false;
  return parts.length === 1 || isDigits(parts[1].substring("+-".includes(parts[1].charAt(0)) ? 1 : 0));
}

function isDigits(text: string): bool {
  for (let at = 0; at < text.length; at++) if (<u32>(text.charCodeAt(at) - 0x30) > 9) return false;
  return text.length > 0;
}
