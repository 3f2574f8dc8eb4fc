/* Telling the user which setting of the host keeps the sandbox from starting. */
#ifndef INITRC_SANDBOX_REFUSAL_H
#define INITRC_SANDBOX_REFUSAL_H

/* As must(), for a step that the host's policy may forbid. */
void must_be_allowed(int result, const char *failure);

#endif
