export async function playground(_args: string[]): Promise<number> {
  throw new Error("playground is not available in this release");
}
