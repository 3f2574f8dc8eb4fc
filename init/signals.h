/* Signals reach init as a readable descriptor, never as an interruption. Only a crash has a
 * handler. */
#ifndef SIGNALS_H
#define SIGNALS_H

void signals_start(void);

#endif
