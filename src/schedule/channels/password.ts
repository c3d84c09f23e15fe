/** How the operator's password travels. */

/** Its value is the password, percent-encoded, since a header holds only Latin letters. */
export const PASSWORD_HEADER = "takeup-password";

/** The answer to a request that lacks the password or has a wrong one. 401 is for the server's token. */
export const LOCKED_STATUS = 423;
