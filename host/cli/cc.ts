export async function cc(_args: string[]): Promise<number> {
  throw new Error("cc is not available in this release");
}
