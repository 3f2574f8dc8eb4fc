/* Signals reach init as a readable file descriptor, never as an interruption. Only a crash has a
 * handler. */
#ifndef CORE_SIGNALS_H
#define CORE_SIGNALS_H

void signals_start(void);

#endif
