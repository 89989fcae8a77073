/** Something that the user should know about a result. The code is for scripts, and the message for people. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}
