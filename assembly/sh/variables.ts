import { abandonsSpeculation, fail } from "./report";
import { Option, shell } from "./state";

export enum Attribute {
  Exported = 1,
  ReadOnly = 2,
}

/** One is never removed, so a parse tree can keep a reference to it. */
export class Variable {
  readonly name: string;
  /** Null while it is unset. */
  value: string | null = null;
  attributes: i32 = 0;
  /** Goes up at each change, for whatever is worked out from the value. */
  version: i32 = 0;
  private isListed: bool = false;

  constructor(name: string) {
    this.name = name;
  }

  valueOr(fallback: string): string {
    const value = this.value;
    return value === null ? fallback : value;
  }

  /** Fails if it is read-only. */
  assign(value: string): void {
    if (this.mayChange()) this.set(value, this.attributes | (shell.has(Option.AllExport) ? Attribute.Exported : 0));
  }

  unset(): void {
    if (this.mayChange()) this.set(null, 0);
  }

  mark(attribute: Attribute): void {
    this.set(this.value, this.attributes | attribute);
  }

  set(value: string | null, attributes: i32): void {
    if ((this.attributes | attributes) & Attribute.Exported) {
      cachedEnvironment = null;
      if (!this.isListed) everExported.push(this);
      this.isListed = true;
    }
    this.value = value;
    this.attributes = attributes;
    this.version++;
  }

  mayChange(): bool {
    if (this.attributes & Attribute.ReadOnly) fail(`${this.name}: is read only`);
    return !shell.unwinding;
  }
}

class Shadowed {
  variable!: Variable;
  value: string | null = null;
  attributes: i32 = 0;
}

export const variables = new Map<string, Variable>();
const everExported: Variable[] = [];
/** What local variables, and assignments before a command, are hiding. */
const shadowed: Shadowed[] = [];
let cachedEnvironment: string[] | null = null;

export function variable(name: string): Variable {
  if (variables.has(name)) return variables.get(name);
  const created = new Variable(name);
  variables.set(name, created);
  return created;
}

export function settingOf(name: string, fallback: string = ""): string {
  return variable(name).valueOr(fallback);
}

export function assign(name: string, value: string): void {
  if (!abandonsSpeculation()) variable(name).assign(value);
}

export function environment(): string[] {
  const cached = cachedEnvironment;
  if (cached) return cached;
  const entries: string[] = [];
  for (let index = 0; index < everExported.length; index++) {
    const each = everExported[index];
    if (each.attributes & Attribute.Exported && each.value !== null) entries.push(`${each.name}=${each.valueOr("")}`);
  }
  cachedEnvironment = entries;
  return entries;
}

/** Returns what to pass to `closeScope`. */
export function openScope(): i32 {
  return shadowed.length;
}

/** Has the variable go back to how it is now when the scope closes. */
export function shadow(target: Variable, scope: i32): void {
  for (let index = scope; index < shadowed.length; index++) if (shadowed[index].variable === target) return;
  shadowed.push({ variable: target, value: target.value, attributes: target.attributes });
}

export function closeScope(scope: i32): void {
  while (shadowed.length > scope) {
    const old = shadowed.pop();
    old.variable.set(old.value, old.attributes);
  }
}
