/** Takes a message about trouble. Code that serves both a utility and a built-in of the shell is given one. */
export type Reporter = (message: string) => void;

export const USAGE_STATUS = 2;
